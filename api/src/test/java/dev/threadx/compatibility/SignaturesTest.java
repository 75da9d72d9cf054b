package dev.threadx.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The check refuses each kind of break, and lets additions through. */
class SignaturesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class A { public void f() {} }              | class A {}                                     | public f()
          class A { public void f() {} }              | class A { protected void f() {} }              | public f()
          class A { public void f() {} }              | class A { public static void f() {} }          | public f()
          class A { public void f() {} }              | class A { public final void f() {} }           | may override f()
          class A { public void f() {} }              | class A { public void f() throws Exception {} } | public f()
          class A { public void f(int... n) {} }      | class A { public void f(int[] n) {} }          | f(int...)
          interface A { int f(); }                    | interface A { long f(); }                      | f() -> int
          interface A { List<String> f(); }           | interface A { List<Long> f(); }                | List<java.lang.String>
          interface A<T> {}                           | interface A<T extends Number> {}               | interface<T>
          interface A extends RandomAccess {}         | interface A {}                                 | is a java.util.RandomAccess
          interface A { int N = 1; }                  | interface A { int N = 2; }                     | N = 1
          interface A {}                              | interface A { void f(); }                      | must implement f()
          interface A {}                              | interface A extends Runnable {}                | must implement run()
          abstract class A {}                         | abstract class A { protected abstract void f(); } | must implement f()
          class A {}                                  | final class A {}                               | can be extended
          class A {}                                  | abstract class A {}                            | can be instantiated
          class A { public int n; }                   | class A { public final int n = 0; }            | may assign n
          enum A { B, C }                             | enum A { B }                                   | static C
          record A(int b, int c) {}                   | record A(int c, int b) {}                      | components (b, c)
          class A extends B {} class B { public int n; } | class A extends B {} class B {}             | public n
          """)
  void refuses(String before, String after, String named) throws Exception {
    assertThat(Signatures.breaks(compile(before), compile(after)))
        .anyMatch(line -> line.contains(named));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          final class A { void f() {} }               | class A implements RandomAccess { public void g() {} }
          interface A {}                              | interface A { default void f() {} }
          enum A { B }                                | enum A { B, C {} }
          class A { public void f() {} }              | class A extends B {} class B { public void f() {} }
          abstract class A { A() {} }                 | abstract class A { A() {} public abstract void f(); }
          sealed interface A { enum B implements A {} } | sealed interface A { int ordinal(); enum B implements A {} }
          """)
  void allows(String before, String after) throws Exception {
    assertThat(Signatures.breaks(compile(before), compile(after))).isEmpty();
  }

  private Set<String> compile(String declaration) throws Exception {
    Path own = Files.createTempDirectory(folder, "version");
    Path source =
        Files.writeString(own.resolve("A.java"), "import java.util.*; public " + declaration);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", own.toString(), source.toString()))
        .isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {own.toUri().toURL()})) {
      return Signatures.of(List.of(loader.loadClass("A")));
    }
  }
}
