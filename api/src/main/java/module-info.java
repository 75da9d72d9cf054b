/** What users write: expressions, steps and the tree. Running them takes threadx-compiler. */
@SuppressWarnings("module") // The compiler is built after this.
module dev.threadx {
  requires static transitive org.jspecify;

  exports dev.threadx;
  exports dev.threadx.spi;
  exports dev.threadx.tree;
  exports dev.threadx.validate;

  // A validator's tree calls helpers that are not public.
  opens dev.threadx.validate to
      dev.threadx.compiler;

  uses dev.threadx.spi.Engine;
}
