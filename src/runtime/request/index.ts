export { form, type Form } from './form';
export { request, type RequestError, type RequestOptions } from './request';
