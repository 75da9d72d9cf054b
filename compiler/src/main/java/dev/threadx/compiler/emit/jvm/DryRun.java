package dev.threadx.compiler.emit.jvm;

import dev.threadx.compiler.emit.type.Value;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;

/** Code that goes nowhere. Only emitting shows which types are known, and that is needed first. */
public final class DryRun extends Code {
  private static final class Found extends RuntimeException {
    private static final long serialVersionUID = 1;

    Found() {
      super(null, null, false, false);
    }
  }

  private DryRun(Code real) {
    super(new MethodVisitor(Opcodes.ASM9) {}, new ClassData("", new Profile()), real.mark());
    Value.Local constants = real.supplied();
    if (constants != null) {
      supply(constants);
    }
  }

  /** Whether the body has an operation that a profile could give types to. */
  public static boolean findsDynamicSite(Code real, Consumer<Code> body) {
    try {
      body.accept(new DryRun(real));
      return false;
    } catch (Found e) {
      return true;
    }
  }

  @Override
  public void foundDynamicSite() {
    throw new Found();
  }

  @Override
  public int size() {
    return 0;
  }
}
