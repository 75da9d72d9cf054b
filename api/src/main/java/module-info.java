/** What users write: expressions, steps and the tree. Running them takes threadx-compiler. */
module dev.threadx {
  requires static transitive org.jspecify;

  exports dev.threadx;
  exports dev.threadx.spi;
  exports dev.threadx.tree;

  uses dev.threadx.spi.Engine;
}
