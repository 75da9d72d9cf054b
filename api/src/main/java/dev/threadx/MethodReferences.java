package dev.threadx;

import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Sees through a reference such as {@code Order::total}, so that the tree can name the method. */
final class MethodReferences {
  /**
   * Each place in the source has a class of its own. The values are the JDK's, so they pin nothing.
   */
  private static final ClassValue<String[]> NAMES =
      new ClassValue<>() {
        @Override
        protected String[] computeValue(Class<?> type) {
          return new String[1];
        }
      };

  private MethodReferences() {}

  /** The name of the public method, without parameters, that {@code getter} refers to; or "". */
  static String nameOf(Expr.Getter<?, ?> getter) {
    String[] known = NAMES.get(getter.getClass());
    String name = known[0];
    if (name == null) {
      name = find(getter);
      known[0] = name;
    }
    return name;
  }

  private static String find(Expr.Getter<?, ?> getter) {
    try {
      Method writeReplace = getter.getClass().getDeclaredMethod("writeReplace");
      if (getter.getClass().isSynthetic()
          && writeReplace.trySetAccessible()
          && writeReplace.invoke(getter) instanceof SerializedLambda lambda
          && lambda.getCapturedArgCount() == 0
          && (lambda.getImplMethodKind() == MethodHandleInfo.REF_invokeVirtual
              || lambda.getImplMethodKind() == MethodHandleInfo.REF_invokeInterface)) {
        Class<?> owner =
            Class.forName(
                lambda.getImplClass().replace('/', '.'), false, getter.getClass().getClassLoader());
        Method method = owner.getMethod(lambda.getImplMethodName());
        // By its name, the method would be looked for in what an adapted row reads as.
        return method.trySetAccessible() && !Engines.adapts(owner) ? method.getName().intern() : "";
      }
      return "";
    } catch (ReflectiveOperationException notPublic) {
      return "";
    }
  }

  /**
   * A property by its method's name where that can be found, and otherwise by a call of the getter.
   */
  static <V extends @Nullable Object> Expr<V> read(
      Expr<?> owner, Expr.Getter<?, ?> getter, boolean nullSafe) {
    String name = nameOf(getter);
    if (!name.isEmpty()) {
      return (nullSafe ? Construct.METHOD_OR_NULL : Construct.METHOD).expr(name, owner);
    }
    return nullSafe
        ? Threading.pipe(
            owner, Threadx.when(Threadx.x.isNull(), null, read(Threadx.x, getter, false)))
        : Construct.INVOKE.expr(Template.PLAIN, getter, owner);
  }
}
