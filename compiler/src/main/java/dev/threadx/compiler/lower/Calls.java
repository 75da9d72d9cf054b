package dev.threadx.compiler.lower;

import dev.threadx.TypeException;
import dev.threadx.compiler.library.Library;
import dev.threadx.compiler.library.contract.Entry;
import dev.threadx.compiler.library.contract.Memo;
import dev.threadx.compiler.library.contract.Routine;
import dev.threadx.compiler.link.ArithmeticOp;
import dev.threadx.compiler.link.InvokeOp;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.RegisteredOp;
import dev.threadx.compiler.link.SpreadOp;
import dev.threadx.compiler.link.StaticOp;
import dev.threadx.compiler.link.member.Declarations;
import dev.threadx.compiler.link.member.Policy;
import dev.threadx.compiler.link.member.PropertyFields;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.error.Spelling;
import dev.threadx.tree.Node;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Lowers argument lists, and calls of the library's routines. */
final class Calls {
  /** More than this travel in a list, as spread ones do, which keeps every call's code small. */
  private static final int MOST_DIRECT_ARGUMENTS = 12;

  private static final Operation MEMO = LibraryOp.intrinsic(Memo.class, "of");

  private Calls() {}

  /** {@code byCount} gives the operation for a number of arguments after the leading ones. */
  static Term call(
      IntFunction<Operation> byCount, List<Term> leading, List<Node> args, Scope scope, Site site) {
    List<Term> all = new ArrayList<>(leading);
    if (hasSpread(args) || args.size() > MOST_DIRECT_ARGUMENTS) {
      all.add(Literals.list(args, scope, site));
      return scope.paid(new SpreadOp(byCount), all, site);
    }
    for (Node arg : args) {
      all.add(Lowering.value(arg, scope));
    }
    Operation operation = byCount.apply(args.size());
    // What the application's own code does is not counted.
    boolean own =
        operation instanceof InvokeOp
            || operation instanceof RegisteredOp
            || operation instanceof StaticOp;
    return own ? new Apply(operation, all, site) : scope.paid(operation, all, site);
  }

  static Term function(Node.Call call, Scope scope) {
    List<Node> args = call.args();
    boolean spread = hasSpread(args);
    Entry entry =
        check(Library.function(call.name()), call, call.name(), spread ? -1 : args.size(), scope);
    if (entry instanceof Entry.Now) {
      return now(call, scope);
    }
    Site site = scope.site(call, (spread || entry.isVariadic()) ? List.of() : args);
    if (entry instanceof Routine routine && !spread) {
      return routine(routine, List.of(), args, scope, site);
    }
    Policy policy = scope.policy();
    return call(count -> operation(entry, count, policy, site), List.of(), args, scope, site);
  }

  private static Term now(Node.Call call, Scope scope) {
    Scope.Shared shared = scope.shared();
    if (shared.clock == null || shared.clock.equals(Terms.NULL)) {
      shared.clock =
          !call.args().isEmpty() && call.args().get(0) instanceof Node.Const clock
              ? Lowering.constant(clock)
              : Terms.NULL;
    }
    return Objects.requireNonNull(shared.now);
  }

  static Term extension(Node.Extension call, Scope scope) {
    Term result = registered(call, scope);
    Meter meter = scope.meter();
    return meter == null ? result : meter.admitResult(result, scope);
  }

  private static Term registered(Node.Extension call, Scope scope) {
    List<Node> args = call.args();
    if (!(call.target() instanceof Node.Type owner)) {
      List<Term> function = List.of(Lowering.value(call.target(), scope));
      return call(
          count -> new RegisteredOp(call.name(), count, scope.policy()),
          function,
          args,
          scope,
          scope.site(call, List.of()));
    }
    Site site = scope.site(call, List.of());
    Operation operation = StaticOp.method(owner.type(), call.name(), scope.policy());
    if (hasSpread(args) || args.size() > MOST_DIRECT_ARGUMENTS) {
      return call(count -> operation, List.of(), args, scope, site);
    }
    List<Method> methods = Declarations.methods(owner.type(), call.name(), true);
    List<Term> all = new ArrayList<>();
    for (Node arg : args) {
      // The application's own method gets a CompletionStage as it is.
      all.add(
          Routine.takesFunction(methods, args.size(), all.size())
              ? scope.lambda(1, (inner, unused) -> Lowering.value(arg, inner))
              : Lowering.value(arg, scope));
    }
    return new Apply(operation, all, site);
  }

  private static Term argument(Node arg, boolean isFunction, Scope scope) {
    return isFunction
        ? scope.lambda(1, (inner, unused) -> Awaiting.value(arg, inner))
        : Lowering.value(arg, scope);
  }

  /** {@code input} is empty for a function, and holds x for a step. */
  static Term routine(Routine routine, List<Term> input, List<Node> args, Scope scope, Site site) {
    List<Term> all = new ArrayList<>(input);
    int next = routine.isKeyed() ? 1 : 0;
    for (Routine.Role role : routine.roles(args.size())) {
      List<Node> rest = args.subList(next, args.size());
      next += role.isWritten() ? 1 : 0;
      if (role == Routine.Role.FUNCTIONS && hasSpread(rest)) {
        throw new TypeException(site.point("takes steps, which cannot be spread"));
      }
      all.add(
          switch (role) {
            case VALUE, FUNCTION -> argument(rest.get(0), role.isFunction(), scope);
            case VALUES, FUNCTIONS ->
                Literals.list(rest, arg -> argument(arg, role.isFunction(), scope), scope, site);
            case SITE -> new Term.Here(site);
            case FIELDS -> new Term.Constant(new PropertyFields(scope.policy()));
            case MEMO ->
                new Apply(
                    MEMO,
                    List.of(
                        Objects.requireNonNull(scope.shared().memos),
                        new Term.Constant(scope.shared().memoCount++)),
                    site);
          });
    }
    return scope.paid(LibraryOp.of(routine, args.size(), scope.policy()), all, site);
  }

  /** The routine on arguments that were spread, and so are told apart only now. */
  private static Operation arranging(Routine routine, int count, Policy policy, Site site) {
    Operation operation = LibraryOp.of(routine, count, policy);
    return new Operation(routine.text(), 0) {
      @Override
      protected @Nullable Object apply(@Nullable Object[] args) {
        List<@Nullable Object> all = new ArrayList<>();
        for (Routine.Role role : routine.roles(count)) {
          all.add(
              switch (role) {
                case VALUES -> Arrays.asList(args).subList(all.size(), count);
                case SITE -> site;
                case FIELDS -> new PropertyFields(policy);
                default -> args[all.size()];
              });
        }
        return operation.call(all.toArray());
      }
    };
  }

  /** The entry, once it is known to exist and to take {@code count} arguments; -1 for any. */
  static Entry check(@Nullable Entry entry, Node node, String name, int count, Scope scope) {
    if (entry == null) {
      throw scope.mistake(node, "is not in the library" + Spelling.suggest(name, Library.names()));
    }
    if (count >= 0 && !entry.accepts(count)) {
      throw scope.mistake(node, entry.describeArities() + ", but is given " + count);
    }
    return entry;
  }

  private static Operation operation(Entry entry, int count, Policy policy, Site site) {
    if (!entry.accepts(count)) {
      throw Fault.of(entry.describeArities() + ", but is given " + count);
    }
    return entry instanceof Entry.NamedOperator named
        ? new ArithmeticOp(named.operator())
        : arranging((Routine) entry, count, policy, site);
  }

  private static boolean hasSpread(List<Node> args) {
    return args.stream().anyMatch(Node.Spread.class::isInstance);
  }
}
