package dev.threadx.compiler.value.budget;

import dev.threadx.compiler.value.adapt.PerClass;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import java.io.File;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Type;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The objects that restricted text may never use, even where they arrive as data. */
public final class Reach {
  private static final List<Class<?>> KINDS =
      List.of(
          AnnotatedElement.class,
          Type.class,
          ClassLoader.class,
          ModuleLayer.class,
          Thread.class,
          ThreadGroup.class,
          Executor.class,
          Runtime.class,
          Process.class,
          ProcessBuilder.class,
          ProcessHandle.class,
          File.class,
          Path.class,
          FileSystem.class);

  private static final PerClass<Boolean> IS_OUT =
      new PerClass<>(
          type ->
              type.isArray()
                  ? isOutOf(type.getComponentType())
                  : type.getPackageName().equals("java.lang.invoke")
                      || KINDS.stream().anyMatch(kind -> kind.isAssignableFrom(type)));

  private Reach() {}

  public static boolean isOutOf(Class<?> type) {
    return IS_OUT.get(type);
  }

  public static void check(@Nullable Object value) {
    if (value != null && isOutOf(value.getClass())) {
      throw Fault.denied("use " + Phrases.describeClass(value.getClass()));
    }
  }

  public static boolean isJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
  }
}
