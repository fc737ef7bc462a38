import SwaggerUI from 'swagger-ui-dist/swagger-ui-es-bundle.js';
import 'swagger-ui-dist/swagger-ui.css';

SwaggerUI({
  url: '/api/openapi.json',
  dom_id: '#root',
  docExpansion: 'none',
  defaultModelsExpandDepth: -1,
  // By default it would send the document to its maker's validator.
  validatorUrl: null,
});
