package dev.threadx.compiler.link;

import dev.threadx.compiler.library.contract.Light;
import dev.threadx.compiler.library.contract.Opaque;
import dev.threadx.compiler.library.contract.Routine;
import dev.threadx.compiler.library.record.Records;
import dev.threadx.compiler.library.scalar.Core;
import dev.threadx.compiler.library.scalar.Kinds;
import dev.threadx.compiler.link.member.Policy;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.adapt.Optionals;
import dev.threadx.compiler.value.adapt.PerClass;
import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.adapt.Unchecked;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.number.AnyWhole;
import dev.threadx.compiler.value.operator.Casts;
import dev.threadx.compiler.value.operator.Comparison;
import dev.threadx.compiler.value.operator.Equality;
import dev.threadx.spi.Verbatim;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A call of one of our own methods. */
public final class LibraryOp extends Operation {
  private final Method general;
  private final List<Method> overloads;
  private final Policy policy;

  /**
   * Whether its arguments are read as data. Otherwise only those in which overloads differ matter.
   */
  private final boolean routine;

  /** The overloads of each intrinsic, with the general one first. */
  private static final PerClass<Map<String, List<Method>>> INTRINSICS =
      new PerClass<>(unused -> new ConcurrentHashMap<>());

  private LibraryOp(Method general, List<Method> overloads, Policy policy, boolean routine) {
    super(general.getName(), routine ? general.getParameterCount() : 0);
    this.general = general;
    this.overloads = overloads;
    this.policy = policy;
    this.routine = routine;
  }

  /** A routine that reads its arguments as data. */
  public static LibraryOp of(Routine routine, int arity, Policy policy) {
    Method general = routine.general(arity);
    boolean opaque = general.getDeclaringClass().isAnnotationPresent(Opaque.class);
    return new LibraryOp(
        general,
        opaque ? List.of() : routine.overloads(arity),
        opaque ? Policy.TRUSTED : policy,
        !opaque);
  }

  /**
   * A method that takes its arguments as they are. If it has overloads, the one with the most
   * {@code Object} parameters is the meaning.
   */
  public static LibraryOp intrinsic(Class<?> owner, String name) {
    List<Method> methods =
        INTRINSICS
            .get(owner)
            .computeIfAbsent(
                name,
                unused ->
                    new Routine(owner, name, false)
                        .methods().stream()
                            .sorted(
                                Comparator.comparingInt(
                                    method ->
                                        -Collections.frequency(
                                            List.of(method.getParameterTypes()), Object.class)))
                            .toList());
    return new LibraryOp(
        methods.get(0), methods.size() > 1 ? methods : List.of(), Policy.TRUSTED, false);
  }

  /** Another routine of the same class, which is as restricted as this one. */
  public LibraryOp sibling(String name) {
    Routine other = new Routine(general.getDeclaringClass(), name, false);
    List<Method> methods = other.methods();
    return new LibraryOp(
        methods.size() == 1 ? methods.get(0) : other.general(general.getParameterCount()),
        methods,
        policy,
        true);
  }

  /** Whether it calls this method. */
  public boolean is(Class<?> owner, String name) {
    return general.getDeclaringClass() == owner && label().equals(name);
  }

  public Method method() {
    return general;
  }

  @Override
  public boolean inspects(int operand) {
    if (routine) {
      return true;
    }
    int index = operand - receivers();
    return index >= 0
        && index < general.getParameterCount()
        && overloads.stream()
            .anyMatch(
                method -> method.getParameterTypes()[index] != general.getParameterTypes()[index]);
  }

  @Override
  public boolean keeps(Class<?> type) {
    if (type == Verbatim.class) {
      return is(Records.class, "toJson");
    }
    return is(Kinds.class, "isType")
        ? Optionals.isOne(type) || Views.staysItself(type)
        : (is(Core.class, "str") || is(Core.class, "spelled")) && Views.writesItself(type);
  }

  @Override
  public boolean takesAnyWhole(int operand) {
    return general.isAnnotationPresent(AnyWhole.class)
        || (inspects(operand)
            && overloads.stream().anyMatch(method -> method.isAnnotationPresent(AnyWhole.class)));
  }

  boolean mayTakeLong() {
    return general.getDeclaringClass().isAnnotationPresent(Opaque.class)
        || (routine && !general.isAnnotationPresent(Light.class));
  }

  @Override
  protected @Nullable Object apply(@Nullable Object[] args) {
    policy.checkValues(args);
    try {
      return Modifier.isStatic(general.getModifiers())
          ? general.invoke(null, args)
          : general.invoke(args[0], Arrays.copyOfRange(args, 1, args.length));
    } catch (InvocationTargetException e) {
      throw Unchecked.rethrow(e.getTargetException());
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  @Override
  protected @Nullable Target specialize(List<Class<?>> classes) {
    if (!policy.admits(classes)) {
      return null;
    }
    Method method = overload(classes);
    Target target = Target.of(method).own();
    return paysItself(method)
        ? target.through(
            MethodHandles.insertArguments(target.handle(), classes.size(), Budget.NONE))
        : target;
  }

  @Override
  @Nullable Target linkPaid(List<Class<?>> classes) {
    Method method = overload(classes);
    return paysItself(method) ? Target.of(method).own() : null;
  }

  @Override
  Metered.Work work(List<Class<?>> classes) {
    Method method = overload(classes);
    if (!method.isAnnotationPresent(Light.class)) {
      return Metered.Work.OPEN;
    }
    Class<?>[] parameters = method.getParameterTypes();
    boolean small =
        IntStream.range(0, parameters.length)
            .allMatch(i -> parameters[i] != Object.class || Metered.isAtomic(classes.get(i)));
    return small ? Metered.Work.NONE : Metered.Work.OPEN;
  }

  /** The most specific one that takes these classes. */
  private Method overload(List<Class<?>> classes) {
    Method best = general;
    for (Method method : overloads) {
      if (!method.equals(general)
          && takes(method, classes)
          && (best.equals(general)
              || List.of(best.getParameterTypes()).contains(Comparable.class))) {
        best = method;
      }
    }
    return best;
  }

  private boolean takes(Method method, List<Class<?>> classes) {
    Class<?>[] parameters = method.getParameterTypes();
    for (int i = receivers(); i < classes.size(); i++) {
      if (inspects(i) && !takes(method, parameters[i - receivers()], classes.get(i))) {
        return false;
      }
    }
    return true;
  }

  /**
   * A {@code Comparable} parameter is for the scalars that their {@code compareTo} alone orders.
   */
  private static boolean takes(Method method, Class<?> parameter, Class<?> type) {
    if (parameter == Comparable.class) {
      return type != String.class && Plain.isScalar(type) && Comparison.isNatural(type);
    }
    if (parameter == Record.class && Equality.hasOwnRule(type)) {
      return false;
    }
    if (parameter == long.class && method.isAnnotationPresent(AnyWhole.class)) {
      return type == Integer.class || type == Long.class;
    }
    return parameter == Object.class
        || (parameter == BigDecimal.class
            ? type == parameter
            : Casts.box(parameter).isAssignableFrom(type) && !Views.isAdapted(type));
  }

  private boolean paysItself(Method method) {
    return routine && List.of(method.getParameterTypes()).contains(Budget.class);
  }

  private int receivers() {
    return Modifier.isStatic(general.getModifiers()) ? 0 : 1;
  }
}
