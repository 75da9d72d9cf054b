package dev.threadx.compiler.emit.type;

import dev.threadx.compiler.value.adapt.PerClass;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.stream.Stream;

/** What a generated class may name in its bytecode. It reaches the rest by method handles. */
public final class Visibility {
  private static final PerClass<Boolean> NAMEABLE =
      new PerClass<>(
          type -> {
            if (type.isArray()) {
              return canName(type.getComponentType());
            }
            Module own = Visibility.class.getModule();
            own.addReads(type.getModule());
            try {
              return type.isPrimitive()
                  || (Modifier.isPublic(type.getModifiers())
                      && type.getModule().isExported(type.getPackageName(), own)
                      && Class.forName(type.getName(), false, Visibility.class.getClassLoader())
                          == type);
            } catch (ClassNotFoundException ofAnotherLoader) {
              return false;
            }
          });

  private Visibility() {}

  public static boolean canName(Class<?> type) {
    return NAMEABLE.get(type);
  }

  public static boolean canName(Member member) {
    return canName(member.getDeclaringClass())
        && Modifier.isPublic(member.getModifiers())
        && (!(member instanceof Method method)
            || (canName(method.getReturnType())
                && Stream.of(method.getParameterTypes()).allMatch(Visibility::canName)));
  }
}
