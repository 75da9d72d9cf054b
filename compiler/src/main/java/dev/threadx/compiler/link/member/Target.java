package dev.threadx.compiler.link.member;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * Linked code for an operation. It may ignore the last arguments, and take fewer.
 *
 * @param member the method or field that the handle is no more than, so that bytecode may name it
 */
public record Target(MethodHandle handle, @Nullable Member member) {
  public Target(MethodHandle handle) {
    this(handle, null);
  }

  public static Target of(Method method) {
    return new Target(Handles.of(method), method);
  }
}
