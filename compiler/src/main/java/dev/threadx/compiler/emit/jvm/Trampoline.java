package dev.threadx.compiler.emit.jvm;

import static net.bytebuddy.jar.asm.Opcodes.INVOKEVIRTUAL;
import static net.bytebuddy.jar.asm.Type.getInternalName;

import dev.threadx.compiler.value.error.NamedFrames;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Gives a named expression a frame in profiles: a method of its name, in a class that is not
 * hidden. The JIT inlines it, and keeps the frame only in its debugging information.
 */
public final class Trampoline extends ClassLoader {
  /** A loader for each class, so that the class goes when its function does. */
  private Trampoline() {
    super(null);
  }

  /** The handle, called from such a method. Its type must be erased. */
  public static MethodHandle around(MethodHandle body, String name) {
    String method = NamedFrames.method(name);
    MethodType type = body.type().insertParameterTypes(0, MethodHandle.class);
    byte[] bytes =
        Unit.ofStatic(
                NamedFrames.OWNER,
                new Unit.Member(
                    method,
                    type,
                    code -> {
                      code.loadAll(type);
                      code.asm.visitMethodInsn(
                          INVOKEVIRTUAL,
                          getInternalName(MethodHandle.class),
                          "invokeExact",
                          body.type().toMethodDescriptorString(),
                          false);
                      code.returnAs(type.returnType());
                    }))
            .bytes();
    try {
      return MethodHandles.publicLookup()
          .findStatic(new Trampoline().defineClass(null, bytes, 0, bytes.length), method, type)
          .bindTo(body);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
