package dev.threadx.compiler.lower;

import static dev.threadx.compiler.term.BlockBuilder.is;

import dev.threadx.DeniedException;
import dev.threadx.TypeException;
import dev.threadx.compiler.check.Receivers;
import dev.threadx.compiler.library.Library;
import dev.threadx.compiler.library.contract.Routine;
import dev.threadx.compiler.link.CastOp;
import dev.threadx.compiler.link.InvokeOp;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.MethodOp;
import dev.threadx.compiler.link.OpenOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.ReadOp;
import dev.threadx.compiler.link.StaticOp;
import dev.threadx.compiler.link.member.Declarations;
import dev.threadx.compiler.link.member.Policy;
import dev.threadx.compiler.lower.Lowering.Context;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.adapt.Optionals;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Reach;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Missing;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.error.Site.Mark;
import dev.threadx.compiler.value.error.Spelling;
import dev.threadx.compiler.value.operator.Equality;
import dev.threadx.compiler.value.operator.Slices;
import dev.threadx.tree.Node;
import dev.threadx.tree.Selector;
import dev.threadx.tree.Selector.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lowers a path into one block, so that {@code ?.} can leave all of it. */
final class Paths {
  private static final Operation SLICE =
      LibraryOp.of(new Routine(Slices.class, "slice", false), 4, Policy.TRUSTED);

  private final BlockBuilder block;
  private final boolean optional;

  private Paths(Scope scope, boolean optional) {
    this.block = scope.block();
    this.optional = optional;
  }

  /** With {@code optional}, null and anything absent end the path with null. */
  static Term path(Node.Path path, Scope scope, boolean optional) {
    Paths paths = new Paths(scope, optional);
    return paths.block.build(paths.follow(path, scope, true));
  }

  /** A path that starts with a parsed path is one path, though only a part is restricted. */
  private Term follow(Node node, Scope scope, boolean outermost) {
    if (node instanceof Node.Parsed text) {
      return follow(text.body(), Meter.enter(text, scope, block), outermost);
    }
    if (node instanceof Node.Named named) {
      return follow(named.body(), scope, outermost);
    }
    if (!(node instanceof Node.Path path)) {
      return Lowering.lower(node, scope, optional ? Context.OPTIONAL : Context.VALUE);
    }
    Term value = path.root() instanceof Node.Type ? Terms.NULL : follow(path.root(), scope, false);
    Mark target = new Mark(path.root());
    int count = 0;
    for (Selector selector : path.selectors()) {
      Term soFar = block.chain(value, count);
      Mark whole = new Mark(path, ++count);
      List<Mark> operands = new ArrayList<>(List.of(target));
      selector
          .args()
          .forEach(arg -> operands.add(new Node.Const(null).equals(arg) ? whole : new Mark(arg)));
      Site site = scope.site(whole, operands);
      boolean last = outermost && count == path.selectors().size();
      value =
          count == 1 && path.root() instanceof Node.Type type
              ? staticMember(type.type(), selector, scope, site)
              : select(soFar, selector, last, scope, site);
      target = whole;
    }
    return value;
  }

  private Term select(Term soFar, Selector selector, boolean last, Scope scope, Site site) {
    Receivers.Receiver declared = scope.shared().receivers.of(selector);
    boolean own = declared != null && !Reach.isJdk(declared.type());
    // The cast tells the emitter the type, and fails as Java's would where generics were cheated.
    Term target =
        declared != null && (own || declared.type() == String.class)
            ? new Apply(
                new CastOp(declared.type()),
                List.of(declared.inOptional() ? Operators.opened(soFar, site) : soFar),
                site)
            : soFar;
    Class<?> receiver =
        declared != null && own && declared.property() != null ? declared.type() : null;
    Operation operation =
        switch (selector.kind()) {
          case GET, AT -> null;
          case SLICE -> SLICE;
          case METHOD -> new MethodOp(selector.name(), scope.policy(), receiver);
          case INVOKE ->
              new InvokeOp(
                  scope.policy(), soFar instanceof Constant || soFar instanceof Term.Supplied);
        };
    if (optional || selector.nullSafe()) {
      target =
          block.bind(
              isOfOptional(selector)
                  ? new Apply(OpenOp.SPELLING, List.of(target), site)
                  : Operators.opened(target, site));
      block.leave(is(target, null, site), Terms.NULL);
    }
    return operation == null
        ? read(target, receiver, selector, last, scope, site)
        : Calls.call(count -> operation, List.of(target), selector.args(), scope, site);
  }

  private static boolean isOfOptional(Selector selector) {
    return Optionals.CLASSES.stream().anyMatch(type -> Declarations.isOwnedBy(type, selector));
  }

  private Term read(
      Term target,
      @Nullable Class<?> receiver,
      Selector selector,
      boolean last,
      Scope scope,
      Site site) {
    boolean get = selector.kind() == Kind.GET;
    boolean defaulted = selector.args().size() == 2;
    boolean skipsRest = selector.nullSafe() && !last && !optional;
    Missing missing = get ? Missing.NULL_IN_MAP : Missing.ERROR;
    if (defaulted || skipsRest) {
      missing = Missing.ABSENT;
    } else if (optional || selector.nullSafe()) {
      missing = Missing.NULL;
    }
    Term key = Lowering.value(selector.args().get(0), scope);
    String name = key instanceof Constant c && c.value() instanceof String text ? text : null;
    Operation operation = new ReadOp(missing, name, get, scope.policy(), receiver);
    boolean free =
        name != null
            ? name.length() <= Budget.SHORT
            : key instanceof Constant c
                && c.value() instanceof Integer index
                && index >= 0
                && index < Budget.SHORT;
    Term read = new Apply(operation, List.of(target, key), site, free ? null : scope.budget());
    if (missing != Missing.ABSENT) {
      return read;
    }
    BlockBuilder absent = defaulted ? scope.block() : block;
    Term value = absent.bind(read);
    absent.leave(
        is(value, Marker.ABSENT, site),
        defaulted ? Lowering.value(selector.args().get(1), scope) : Terms.NULL);
    return defaulted ? absent.build(value) : value;
  }

  private static Term staticMember(Class<?> owner, Selector selector, Scope scope, Site site) {
    if (Library.OPEN_ENUMS.contains(owner)
        && selector.kind() == Kind.AT
        && selector.args().get(0) instanceof Node.Const key
        && key.value() instanceof String name
        && !name.equals("class")) {
      List<?> all = List.of(owner.getEnumConstants());
      return new Constant(
          all.stream()
              .filter(constant -> Equality.equal(constant, name))
              .findFirst()
              .orElseThrow(
                  () ->
                      new TypeException(
                          site.point("is unknown" + Spelling.suggestOrList(name, all)))));
    }
    if (!scope.policy().lists(owner, selector.kind() == Kind.GET ? "get" : selector.name())
        || (scope.policy().isRestricted() && Reach.isOutOf(owner))) {
      throw new DeniedException(
          site.point(
              "is denied: restricted text may use only the static methods that its options allow"));
    }
    try {
      if (selector.kind() == Kind.AT
          && selector.args().get(0) instanceof Node.Const key
          && key.value() instanceof String name) {
        return name.equals("class")
            ? new Constant(owner)
            : new Apply(StaticOp.field(owner, name), List.of(), site);
      }
      if (selector.kind() != Kind.METHOD && selector.kind() != Kind.GET) {
        throw Fault.of("is not a static method or field");
      }
      Operation method =
          StaticOp.method(
              owner, selector.kind() == Kind.GET ? "get" : selector.name(), scope.policy());
      return Calls.call(count -> method, List.of(), selector.args(), scope, site);
    } catch (Fault unknown) {
      throw new TypeException(site.point(String.valueOf(unknown.getMessage())));
    }
  }
}
