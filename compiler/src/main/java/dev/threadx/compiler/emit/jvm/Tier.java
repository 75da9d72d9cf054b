package dev.threadx.compiler.emit.jvm;

import static net.bytebuddy.jar.asm.Opcodes.IFEQ;
import static net.bytebuddy.jar.asm.Opcodes.POP;

import dev.threadx.LimitException;
import dev.threadx.compiler.link.Lease;
import dev.threadx.compiler.link.member.Handles;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import net.bytebuddy.jar.asm.Label;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a method's general code by code for the classes that it has seen.
 *
 * <p>An inline cache passes boxes from one site to the next, and the JIT removes only some of them.
 * So once the caches have had time to learn, the method is written again with guards and typed
 * bytecode; and again, a few times at most, if those guards keep failing.
 */
public final class Tier implements Lease.Holder {
  /** Calls or elements; and also the escapes after which the guesses count as wrong. */
  public static final int WARM = 1000;

  /** Escapes that are rarer than {@link #WARM} in this time are outliers, and change nothing. */
  private static final long ESCAPE_WINDOW = TimeUnit.SECONDS.toNanos(1);

  /** Calls of code that had not been reached, after which it is worth a new version. */
  private static final int FIRST_CALLS = 100;

  private static final int MOST_EXTENSIONS = 8;
  private static final int BOLD_VERSIONS = 3;
  private static final int MOST_VERSIONS = 5;

  private static final MethodHandle TICK = Handles.find(Tier.class, "tick");
  private static final MethodHandle ESCAPED = Handles.find(Tier.class, "escaped");
  private static final MethodHandle REACHED = Handles.find(Tier.class, "reached");
  private static final MethodHandle CURRENT = Handles.find(Tier.class, "current");
  private static final MethodHandle READY = MethodHandles.constant(boolean.class, true);
  private static final MethodHandle NOT_YET = MethodHandles.constant(boolean.class, false);

  public final Profile profile;
  private final MethodType type;
  private final BiFunction<Tier, Boolean, Unit> generator;
  private final MutableCallSite ready = new MutableCallSite(TICK.bindTo(this));
  private volatile @Nullable MutableCallSite specialized;
  private int versions;
  private int extensions;

  /** Gives true once the version that it was written into has been replaced. */
  private MutableCallSite replaced = new MutableCallSite(NOT_YET);

  // Racy, since a lost count only delays the next version.
  private int ticks;
  private int escapes;
  private int firstCalls;
  private long firstEscape;

  /** {@code generator} writes a static method of this type, with guesses if it is told to. */
  public Tier(Profile profile, MethodType type, BiFunction<Tier, Boolean, Unit> generator) {
    this.profile = profile;
    this.type = type;
    this.generator = generator;
  }

  /** Writes code that counts an element. */
  public void count(Code code) {
    pushWhetherWarm(code);
    code.asm.visitInsn(POP);
  }

  /**
   * Writes code that counts a call or an element and, once warm, returns by the specialised method.
   */
  public void handOverIfWarm(Code code, Runnable pushArguments, Class<?> result) {
    pushWhetherWarm(code);
    handOver(code, pushArguments, result);
  }

  /** The same in the version that is being written, for once there is a later one. */
  public synchronized void handOverIfReplaced(Code code, Runnable pushArguments, Class<?> result) {
    CallSite own = replaced;
    code.dynamic("isReplaced", own.type(), unused -> own);
    handOver(code, pushArguments, result);
  }

  private void handOver(Code code, Runnable pushArguments, Class<?> result) {
    Label stay = new Label();
    code.asm.visitJumpInsn(IFEQ, stay);
    pushArguments.run();
    code.dynamic("specialized", type, unused -> specialized());
    if (!result.isPrimitive()) {
      code.cast(result);
    }
    code.returnAs(result);
    code.asm.visitLabel(stay);
  }

  private void pushWhetherWarm(Code code) {
    code.dynamic("isWarm", ready.type(), unused -> ready);
  }

  private CallSite specialized() {
    return Objects.requireNonNull(specialized);
  }

  /** The method with guesses; or with none, if they take too much room or too many variables. */
  private MethodHandle generate() {
    replaced = new MutableCallSite(NOT_YET);
    try {
      return Listing.noted(generator.apply(this, true)).staticMethod(type);
    } catch (TooLarge | LimitException e) {
      return Listing.noted(generator.apply(this, false)).staticMethod(type);
    } finally {
      profile.hold(this);
      profile.specialized();
    }
  }

  /** Whether to make the guesses too that the profile cannot show to be wrong. */
  public synchronized boolean isBold() {
    return versions <= BOLD_VERSIONS;
  }

  public synchronized boolean isFirst() {
    return versions == 1;
  }

  /** Whether code that has not been reached may be left out, since a later version can add it. */
  public synchronized boolean canExtend() {
    return extensions < MOST_EXTENSIONS;
  }

  /**
   * The handle, counting each of its calls as a failed guard, or else as a call of what was left
   * out.
   */
  public MethodHandle countingEscapes(MethodHandle handle, boolean unreached) {
    return MethodHandles.foldArguments(handle, (unreached ? REACHED : ESCAPED).bindTo(this));
  }

  void reached() {
    if (++firstCalls == FIRST_CALLS) {
      extend();
    }
  }

  private synchronized void extend() {
    if (versions > 0 && canExtend()) {
      extensions++;
      replace();
    }
    firstCalls = 0;
  }

  private void replace() {
    MutableCallSite old = replaced;
    specialized().setTarget(generate());
    old.setTarget(READY);
  }

  boolean tick() {
    if (++ticks < WARM) {
      return false;
    }
    current();
    return true;
  }

  /** The specialised method, which is generated if there is none. */
  synchronized MethodHandle current() {
    if (versions == 0) {
      MethodHandle fresh;
      versions = 1;
      try {
        fresh = generate();
      } catch (RuntimeException | Error e) {
        versions = 0;
        throw e;
      }
      if (specialized == null) {
        specialized = new MutableCallSite(fresh);
      } else {
        specialized.setTarget(fresh);
      }
      ready.setTarget(READY);
    }
    return specialized().getTarget();
  }

  /** Goes back to the general code, and learns anew. */
  @Override
  public synchronized void release() {
    versions = 0;
    extensions = 0;
    ticks = 0;
    profile.forgetParts();
    ready.setTarget(TICK.bindTo(this));
    // For a thread that has just found it warm.
    specialized()
        .setTarget(
            MethodHandles.foldArguments(MethodHandles.exactInvoker(type), CURRENT.bindTo(this)));
  }

  void escaped() {
    if (escapes++ == 0) {
      firstEscape = System.nanoTime();
    } else if (escapes >= WARM) {
      escapes = 0;
      if (System.nanoTime() - firstEscape < ESCAPE_WINDOW) {
        regenerate();
      }
    }
  }

  private synchronized void regenerate() {
    if (versions > 0 && versions < MOST_VERSIONS) {
      versions++;
      replace();
    }
  }
}
