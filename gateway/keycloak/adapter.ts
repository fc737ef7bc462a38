/**
 * The build bundles keycloak-connect into this file. Were it installed with the package, it would
 * bring chromedriver, which our override keeps out of the checkout but not out of anyone's install.
 */
export { default as Keycloak } from 'keycloak-connect';
