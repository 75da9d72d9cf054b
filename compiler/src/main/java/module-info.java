/** Parses, interprets and compiles. It exports nothing: the api finds it as a service. */
@SuppressWarnings("requires-automatic") // RE2/J has no module name but its file's.
module dev.threadx.compiler {
  requires transitive dev.threadx;
  requires tools.jackson.core;
  requires static java.sql;
  requires static org.objectweb.asm.util;
  requires static org.objectweb.asm;

  // The jar holds renamed copies of these.
  requires static net.bytebuddy;
  requires static re2j;

  uses dev.threadx.spi.Adapter;

  provides dev.threadx.spi.Engine with
      dev.threadx.compiler.DefaultEngine;
}
