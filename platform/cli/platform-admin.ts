import {
  AccountService,
  type EnsurePlatformAdminResponse,
} from '../../protos/generated/identity.ts';
import type { Settings } from '../config.ts';
import { isProblem, SetupError } from '../errors.ts';
import type { Connect } from '../rpc/client.ts';

export async function ensurePlatformAdmin(
  connect: Connect,
  settings: Settings,
): Promise<EnsurePlatformAdminResponse> {
  try {
    return await connect(AccountService).ensurePlatformAdmin({
      password: settings.COMPLYARK_ADMIN_PASSWORD,
    });
  } catch (error) {
    if (!isProblem(error, 'VALIDATION_ERROR')) throw error;
    throw new SetupError(`COMPLYARK_ADMIN_PASSWORD was refused. ${error.message}`);
  }
}
