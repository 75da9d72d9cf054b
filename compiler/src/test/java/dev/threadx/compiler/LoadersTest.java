package dev.threadx.compiler;

import static dev.threadx.Steps.str;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Other class loaders work, and none is kept alive. */
class LoadersTest {
  public record Person(String name) {}

  public interface Namer {
    Object name(Person person);
  }

  /** Run with the whole library in a loader of its own. */
  public static class Application implements Supplier<Object> {
    @Override
    public Object get() {
      Function<Object, Object> job = parse("map(x.name.strip() + '!') |> toList |> str").compile();
      for (int i = 0; i < 3000; i++) {
        Object unused = job.apply(List.of(new Person("a")));
      }
      return job.apply(List.of(Map.of("name", "b"))) + xf(1, x.add(1), str());
    }
  }

  private static URLClassLoader loaderOfTests() {
    return new URLClassLoader(
        new URL[] {LoadersTest.class.getProtectionDomain().getCodeSource().getLocation()}, null);
  }

  private static Object person(ClassLoader loader, String name)
      throws ReflectiveOperationException {
    return loader.loadClass(Person.class.getName()).getConstructor(String.class).newInstance(name);
  }

  private static void assertCollected(WeakReference<?> loader, Runnable meanwhile)
      throws InterruptedException {
    // Code lets go on another thread, after a collection.
    for (int i = 0; i < 200 && !loader.refersTo(null); i++) {
      meanwhile.run();
      System.gc();
      Thread.sleep(10);
    }
    assertThat(loader.refersTo(null)).isTrue();
  }

  private static WeakReference<?> feed(List<Function<Object, ?>> functions) throws Exception {
    try (URLClassLoader loader = loaderOfTests()) {
      Object person = person(loader, "ada");
      for (int i = 0; i < 12_000; i++) {
        for (Function<Object, ?> function : functions) {
          assertThat(function.apply(person)).isEqualTo("ada");
        }
        assertThat(xf(person, x.as(person.getClass()).call("name"))).isEqualTo("ada");
      }
      return new WeakReference<>(loader);
    }
  }

  @Test
  void aDroppedLoaderIsCollectedWhileTheFunctionsLiveOn() throws Exception {
    List<Function<Object, ?>> functions =
        List.of(
            x.call("name").compile(),
            x.call("name").interpret(),
            parse("x.name"),
            v -> xf(v, x.get("name")),
            parse("[x, x] |> map(x.name) |> max").compile(),
            parse("o -> [1] |> map(o.name()) |> first(x)").compile(),
            parse("[x] |> map(x.name) |> x[0]").compile());
    try (URLClassLoader kept = loaderOfTests()) {
      Object other = person(kept, "lin");
      Runnable goOn =
          () -> functions.forEach(function -> assertThat(function.apply(other)).isEqualTo("lin"));
      goOn.run();
      assertCollected(feed(functions), goOn);
      assertCollected(feed(functions), () -> {});
      goOn.run();
    }
  }

  @Test
  void theLoaderOfACompiledInterfaceIsCollected() throws Exception {
    assertCollected(compileForAnotherLoader(), () -> {});
  }

  private static WeakReference<?> compileForAnotherLoader() throws Exception {
    try (URLClassLoader loader = loaderOfTests()) {
      Class<?> face = loader.loadClass(Namer.class.getName());
      assertThat(face.getMethods()[0].invoke(compileTo(face), person(loader, "ada")))
          .isEqualTo("ada");
      return new WeakReference<>(loader);
    }
  }

  private static <F> F compileTo(Class<F> type) {
    return x.get("name").compile(type);
  }

  @Test
  void theLibrarysOwnLoaderIsCollected() {
    assertThat(NewJvm.run(Undeploy.class, List.of("-XX:SoftRefLRUPolicyMSPerMB=0")))
        .isEqualTo("collected");
  }

  /**
   * The JDK holds method handles softly. Before 18 it also holds the last record that was linked.
   */
  static final class Undeploy {
    record Last(Runnable part) {}

    public static void main(String[] args) throws Exception {
      Set<String> linked = new HashSet<>();
      assertCollected(
          runAsAnApplication(),
          () ->
              linked.add(
                  new Last(null) + " " + new HashSet<>(List.of(new Last(null), new Last(null)))));
      System.out.println("collected");
    }
  }

  private static WeakReference<?> runAsAnApplication() throws Exception {
    List<URL> urls = new ArrayList<>();
    for (String entry : NewJvm.classPath()) {
      urls.add(Path.of(entry).toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Supplier<?> application =
          (Supplier<?>)
              loader.loadClass(Application.class.getName()).getConstructor().newInstance();
      assertThat(application.get()).isEqualTo("[b!]2");
      return new WeakReference<>(loader);
    }
  }

  /** Compiles, calls and drops more expressions than its Metaspace could hold. */
  static final class Churn {
    public static void main(String[] args) {
      long total = 0;
      for (int i = 0; i < 15_000; i++) {
        total += (Integer) x.get("a").add(i).compile().apply(Map.of("a", -i + 1));
      }
      System.out.println(total);
    }
  }

  @Test
  void droppedExpressionsLeaveNoClasses() {
    assertThat(
            NewJvm.run(
                Churn.class,
                List.of("-XX:MaxMetaspaceSize=24m", "-Xmx64m", "-XX:TieredStopAtLevel=1")))
        .isEqualTo("15000");
  }
}
