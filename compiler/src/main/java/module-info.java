/** Parses, interprets and compiles. It exports nothing: the api finds it as a service. */
@SuppressWarnings("requires-automatic") // RE2/J has no module name but its file's.
module dev.threadx.compiler {
  requires transitive dev.threadx;
  requires com.github.benmanes.caffeine;
  requires net.bytebuddy;
  requires org.objectweb.asm.tree;
  requires org.objectweb.asm.util;
  requires re2j;
  requires tools.jackson.core;

  uses dev.threadx.spi.Adapter;

  provides dev.threadx.spi.Engine with
      dev.threadx.compiler.DefaultEngine;
}
