package dev.threadx.compiler.link;

import dev.threadx.compiler.link.member.Callee;
import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.link.member.Methods;
import dev.threadx.compiler.link.member.Overloads;
import dev.threadx.compiler.link.member.Policy;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.adapt.Optionals;
import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Reach;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.error.Spelling;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code target.name(args)}. Its first argument is the target. */
public final class MethodOp extends Operation {
  private final String name;
  private final Policy policy;
  private final @Nullable Class<?> receiver;
  private final MethodCosts costs;

  /** With a {@code receiver}, the method is that class's, as it would be in Java. */
  public MethodOp(String name, Policy policy, @Nullable Class<?> receiver) {
    super(name, receiver == null ? 1 : 0);
    this.receiver = receiver;
    this.costs = new MethodCosts(name);
    this.name = name;
    this.policy = policy;
  }

  @Override
  public @Nullable Class<?> receiver() {
    return receiver;
  }

  @Override
  public boolean keeps(Class<?> type) {
    return (Optionals.isOne(type) || Views.staysItself(type)) && !candidates(type).isEmpty();
  }

  @Override
  boolean callsOut() {
    return true;
  }

  @Override
  Metered.Work work(List<Class<?>> classes) {
    return costs.work(classes);
  }

  @Override
  void charge(Budget budget, @Nullable Object[] args) {
    costs.charge(budget, args);
  }

  /** Whether the target has an overload for these arguments. */
  boolean resolves(List<Class<?>> classes) {
    return Overloads.choose(candidates(classes.get(0)), tail(classes)).only() != null;
  }

  @Override
  @Nullable Target linkPaid(List<Class<?>> classes) {
    MethodHandle charge = costs.quickCharge(classes);
    Target target = charge == null ? null : link(classes);
    if (charge == null
        || target == null
        || target.handle().type().parameterCount() != classes.size()) {
      return null;
    }
    MethodHandle call = MethodHandles.dropArguments(target.handle(), classes.size(), Budget.class);
    return target.through(
        MethodHandles.foldArguments(call, charge.asType(call.type().changeReturnType(void.class))));
  }

  @Override
  protected @Nullable Object apply(@Nullable Object[] args) {
    Object target = args[0];
    if (target == null) {
      throw Fault.operand(0, null, "so " + name + "() has nothing to be called on");
    }
    if (receiver == null) {
      policy.checkValues(args);
    }
    target = isOfString(target.getClass()) ? target.toString() : target;
    Class<?> owner = receiver != null ? receiver : target.getClass();
    List<Callee> candidates = candidates(owner);
    if (candidates.isEmpty()) {
      String hint =
          target instanceof CharSequence && !candidates(String.class).isEmpty()
              ? "; it is " + Phrases.describeClass(owner) + ", of which str makes a String"
              : Spelling.suggest(name, Methods.names(target.getClass()));
      throw Fault.operand(0, target, "which has no method " + Phrases.quote(name) + hint);
    }
    @Nullable Object[] rest = Arrays.copyOfRange(args, 1, args.length);
    List<Class<?>> classes = classesOf(rest);
    Overloads.Choice choice = Overloads.choose(candidates, classes);
    Callee callee = choice.only();
    policy.check(owner, (callee != null ? callee : candidates.get(0)).member());
    if (callee == null) {
      throw Overloads.failure(choice, candidates, classes);
    }
    return callee.invoke(target, rest, choice.packed());
  }

  @Override
  protected @Nullable Target specialize(List<Class<?>> classes) {
    if (isOfString(classes.get(0))) {
      List<Class<?>> spelt = new ArrayList<>(classes);
      spelt.set(0, String.class);
      Target own = specialize(spelt);
      return own == null
          ? null
          : new Target(
              MethodHandles.filterArguments(
                  own.handle().asType(own.handle().type().changeParameterType(0, String.class)),
                  0,
                  Handles.of(Handles.method(Object.class, "toString"))));
    }
    Class<?> target = receiver != null ? receiver : classes.get(0);
    Overloads.Choice choice = Overloads.choose(candidates(target), tail(classes));
    Callee callee = choice.only();
    if (callee == null || classes.get(0) == Void.class) {
      return null;
    }
    boolean denied =
        !policy.allows(target, callee.member()) || (receiver == null && !policy.admits(classes));
    Target linked = denied ? null : callee.target(classes.size() - 1, choice.packed());
    return linked != null && Reach.isJdk(target) && Plain.isScalar(target) ? linked.own() : linked;
  }

  /**
   * Whether it is a string's method, on other text that lacks it. Restricted text has only the two
   * that cost no more than their argument.
   */
  private boolean isOfString(Class<?> target) {
    return receiver == null
        && target != String.class
        && CharSequence.class.isAssignableFrom(target)
        && (!policy.isRestricted() || name.equals("startsWith") || name.equals("endsWith"))
        && candidates(target).isEmpty()
        && !candidates(String.class).isEmpty();
  }

  private List<Callee> candidates(Class<?> target) {
    List<Callee> named = Methods.named(target, name);
    for (Callee callee : named) {
      if (callee.isStatic()) {
        return named.stream().filter(other -> !other.isStatic()).toList();
      }
    }
    return named;
  }

  private static List<Class<?>> tail(List<Class<?>> classes) {
    return classes.subList(1, classes.size());
  }
}
