// Stands in for Vue while this repository is compiled. An application has the real one.
declare module 'vue' {
  type HTMLAttributes = object;
  type PublicProps = object;
}
