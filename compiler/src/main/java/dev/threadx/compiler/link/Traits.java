package dev.threadx.compiler.link;

import dev.threadx.compiler.library.contract.Opaque;
import dev.threadx.compiler.library.contract.Prepared;
import dev.threadx.compiler.library.contract.Pure;
import dev.threadx.compiler.library.scalar.Core;
import dev.threadx.compiler.library.scalar.Intrinsics;
import dev.threadx.compiler.link.member.Declarations;
import dev.threadx.compiler.link.member.Getters;
import dev.threadx.compiler.link.member.Policy;
import dev.threadx.compiler.value.adapt.PerClass;
import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Reach;
import dev.threadx.compiler.value.operator.Comparison;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The one table of what each operation is. The optimiser and the emitter ask nothing else. The
 * class of a number's result is {@code Arithmetic.result}.
 *
 * @param result a type that every result has; it may be primitive
 * @param slow whether it takes long enough that remembering its result pays
 */
public record Traits(Effect effect, boolean mayFail, Class<?> result, boolean slow) {
  /** What an operation may do besides giving its result. */
  public enum Effect {
    /** Nothing, whatever its operands are. */
    NONE,
    /** Nothing, where its operands are {@link Traits#quiet}. Others may have code of their own. */
    BY_OPERANDS,
    /** It changes the evaluation's own state, such as a total or a budget. */
    OWN_STATE,
    /** It calls whatever it is given. */
    CALLS
  }

  /** What {@link #quiet} gives for an operand whose class does not matter. */
  public static final Predicate<Class<?>> ANY = type -> true;

  private static final Set<String> OF_THE_LOCALE =
      Set.of("toLowerCase", "toUpperCase", "formatted");

  /** The intrinsics that look into their arguments. The others only keep them, or hand them on. */
  private static final Set<String> LOOK =
      Set.of("appendAll", "put", "putPaid", "flattened", "ordered", "amount");

  private static final Pattern MAKES_A_VALUE =
      Pattern.compile(
          "(plus|minus|with|at|strip|trim|replace|substring|multiply|divide|setScale).*");

  static Traits of(Operation operation) {
    if (operation instanceof ArithmeticOp) {
      return new Traits(Effect.BY_OPERANDS, true, Object.class, false);
    }
    if (operation instanceof ComparisonOp
        || operation instanceof InOp
        || operation instanceof AmongOp
        || operation.equals(Logic.TRUTH)) {
      return new Traits(Effect.BY_OPERANDS, true, boolean.class, false);
    }
    if (operation instanceof Logic) {
      return new Traits(Effect.NONE, false, boolean.class, false);
    }
    if (operation instanceof Literal
        || operation instanceof ConcatOp
        || operation instanceof OpenOp) {
      return new Traits(Effect.NONE, false, Object.class, false);
    }
    if (operation instanceof CastOp cast) {
      return new Traits(Effect.BY_OPERANDS, true, cast.type(), false);
    }
    if (operation instanceof ReadOp || operation instanceof Await) {
      return new Traits(Effect.BY_OPERANDS, true, Object.class, false);
    }
    if (operation instanceof Watching) {
      return new Traits(Effect.OWN_STATE, true, Object.class, false);
    }
    if (operation instanceof MethodOp) {
      return new Traits(
          Effect.CALLS, true, Object.class, MAKES_A_VALUE.matcher(operation.label()).matches());
    }
    if (operation instanceof Metered metered) {
      return metered.operation().traits();
    }
    if (operation instanceof LibraryOp call) {
      return of(call);
    }
    return new Traits(
        Effect.CALLS, true, Object.class, operation instanceof StaticOp method && method.isPure());
  }

  private static Traits of(LibraryOp call) {
    Method method = call.method();
    Class<?> result = method.getReturnType() == void.class ? Object.class : method.getReturnType();
    Pure pure =
        method.isAnnotationPresent(Pure.class)
            ? method.getAnnotation(Pure.class)
            : method.getDeclaringClass().getAnnotation(Pure.class);
    List<Class<?>> parameters = List.of(method.getParameterTypes());
    Effect effect =
        pure != null
            ? Effect.BY_OPERANDS
            : method.getDeclaringClass().isAnnotationPresent(Opaque.class)
                    || parameters.contains(Function.class)
                    || method.getReturnType() == Intrinsics.Collecting.class
                ? Effect.CALLS
                : Effect.OWN_STATE;
    return new Traits(effect, true, result, pure != null && pure.slow());
  }

  /**
   * The classes of one operand with which the operation runs no user code, and changes nothing that
   * the user can see. Null if it may do so with any.
   */
  public static @Nullable Predicate<Class<?>> quiet(Operation operation, int operand) {
    if (operation instanceof ReadOp read && operand == 0) {
      String name = read.name();
      return type ->
          Plain.isMap(type)
              || (name == null
                  ? Plain.isList(type) || type.isArray()
                  : type == Void.class
                      || (!Map.class.isAssignableFrom(type)
                          && !Views.isAdapted(type)
                          && Getters.isTrivial(type, name)));
    }
    if (operation instanceof MethodOp) {
      String name = operation.label();
      return OF_THE_LOCALE.contains(name)
          ? null
          : type ->
              isInert(type)
                  && (operand > 0
                      || (Policy.onlyReads(type, name) && Reach.isJdk(type))
                      || name.equals("name")
                      || name.equals("ordinal"));
    }
    if (operation instanceof InOp && operand == 1) {
      return type ->
          isInert(type)
              || Plain.isList(type)
              || Plain.isFrozen(type)
              || type == HashSet.class
              || type == LinkedHashSet.class;
    }
    return switch (operation.traits().effect) {
      case NONE -> ANY;
      case BY_OPERANDS -> Traits::isInert;
      case OWN_STATE ->
          operation.inspects(operand) || LOOK.contains(operation.label()) ? Traits::isInert : ANY;
      case CALLS ->
          operation instanceof StaticOp method && method.isPure() ? Traits::isInert : null;
    };
  }

  /** Whether it is a function of these operands alone: all are immutable, and it has no effect. */
  public static boolean isPure(Operation operation, List<Class<?>> classes) {
    for (int i = 0; i < classes.size(); i++) {
      Predicate<Class<?>> test = quiet(operation, i);
      if (test == null || !isInert(classes.get(i)) || !test.test(classes.get(i))) {
        return false;
      }
    }
    // An enum may have a field that changes.
    return !classes.isEmpty()
        && operation.traits().effect != Effect.OWN_STATE
        && !(operation instanceof ReadOp);
  }

  /** Whether its values are immutable, and nothing that we do with one runs user code. */
  public static boolean isInert(Class<?> type) {
    if (Enum.class.isAssignableFrom(type)) {
      return INERT_ENUMS.get(type);
    }
    return Plain.isScalar(type) || Prepared.class.isAssignableFrom(type);
  }

  /** For min and max: how the first operand compares with the second where it is the result. */
  public static @Nullable Comparison picks(Operation operation) {
    return !(operation instanceof LibraryOp call)
        ? null
        : call.is(Core.class, "min")
            ? Comparison.LE
            : call.is(Core.class, "max") ? Comparison.GE : null;
  }

  /** Whether a loop around it should watch for an interrupt, however short the loop is. */
  public static boolean mayTakeLong(Operation operation) {
    return operation instanceof LibraryOp call
        ? call.mayTakeLong()
        : operation.traits().effect == Effect.CALLS;
  }

  private static final PerClass<Boolean> INERT_ENUMS =
      new PerClass<>(
          type ->
              Plain.isScalar(type)
                  && Declarations.methods(type, "toString", false).stream()
                      .allMatch(method -> Reach.isJdk(method.getDeclaringClass())));
}
