// For ESLint, whose compiler cannot read a component. vue-tsc reads the files themselves.
declare module '*.vue' {
  const component: import('vue').Component;
  export default component;
}
