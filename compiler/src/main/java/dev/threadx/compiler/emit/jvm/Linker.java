package dev.threadx.compiler.emit.jvm;

import java.lang.constant.ConstantDescs;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;

/** What stands behind one {@code invokedynamic}. It is asked when that is first reached. */
public interface Linker {
  CallSite link(MethodType type);

  /** The classes that linking may generate, for {@code explain()}. */
  default List<Unit> units() {
    return List.of();
  }

  /** The one bootstrap method. The index is into the class's {@link ClassData}. */
  static CallSite bootstrap(MethodHandles.Lookup caller, String name, MethodType type, int index)
      throws IllegalAccessException {
    Object[] data = MethodHandles.classData(caller, ConstantDescs.DEFAULT_NAME, Object[].class);
    return ((Linker) data[index]).link(type);
  }
}
