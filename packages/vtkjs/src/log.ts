import { logger } from '@meshwright/log';

export const log = logger('vtkjs');
