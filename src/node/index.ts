export * from '../template/public';
export { loadTemplate } from './load-template';
