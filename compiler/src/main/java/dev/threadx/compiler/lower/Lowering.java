package dev.threadx.compiler.lower;

import dev.threadx.compiler.check.Checker;
import dev.threadx.compiler.library.contract.Memo;
import dev.threadx.compiler.library.scalar.Intrinsics;
import dev.threadx.compiler.link.CastOp;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Logic;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.error.Blank;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.operator.Casts;
import dev.threadx.tree.Node;
import dev.threadx.tree.Trees;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks a tree and turns it into terms. This class has the small constructs, and routes the rest.
 */
public final class Lowering {
  private static final Operation MEMOS = LibraryOp.intrinsic(Memo.class, "table");

  private static final Operation NOW = LibraryOp.intrinsic(Intrinsics.class, "now");

  /** What the place of a node allows it to give, besides a value. */
  public enum Context {
    VALUE,
    /** Left of {@code ??}: null for anything absent. */
    OPTIONAL,
    /** A step of a pipeline: {@link Marker#STOP}. */
    STEP
  }

  /** Another way to lower one node. */
  public interface Rule {
    Term lower(Scope scope, Context context);
  }

  private Lowering() {}

  /**
   * A copy with what is {@link Implied} written out, in which no node stands twice, so that each
   * can be told by its identity.
   */
  public static Node unshared(Node tree) {
    return unshare(Implied.in(tree).map(Lowering::unshared));
  }

  /**
   * An {@link #unshared} tree as a function of so many arguments, whose result converts to a type.
   */
  public static Lambda lower(
      Node tree, Splitter splitter, int parameters, Class<?> result, @Nullable Tracer tracer) {
    Scope.Shared shared = new Scope.Shared(tree, Checker.check(tree, false), splitter, tracer);
    return new Scope(shared)
        .lambda(
            parameters,
            (scope, unused) -> {
              Term.Variable memos = scope.newVariable();
              shared.memos = memos;
              Term.Variable now = scope.newVariable();
              shared.now = now;
              Site site = scope.site(tree, List.of());
              Term value =
                  splitter.body(
                      tree,
                      scope,
                      inner ->
                          Trees.canStop(tree)
                              ? Pipelines.pipe(List.of(tree), inner, Context.VALUE)
                              : value(tree, inner));
              if (shared.memoCount > 0) {
                value =
                    new Term.Block(
                        List.of(new Term.Bind(memos, new Apply(MEMOS, List.of(), site))), value);
              }
              if (shared.clock != null) {
                value =
                    new Term.Block(
                        List.of(new Term.Bind(now, new Apply(NOW, List.of(shared.clock), site))),
                        value);
              }
              if (result == boolean.class) {
                return truth(value, tree, scope);
              }
              return result == Object.class || result == void.class
                  ? Meter.release(value, site)
                  : new Apply(new CastOp(result), List.of(Meter.release(value, site)), site);
            });
  }

  /** The rule for a step that does nothing. */
  public static Rule passing(Node step) {
    return (scope, context) -> scope.lookUp("x", step);
  }

  public static Term value(Node node, Scope scope) {
    return lower(node, scope, Context.VALUE);
  }

  static Term condition(Node node, Scope scope) {
    return truth(value(node, scope), node, scope);
  }

  static Term constant(Node.Const constant) {
    return constant.value() instanceof Blank blank
        ? new Term.Supplied(blank.index(), blank.type())
        : new Constant(constant.value());
  }

  public static Term lower(Node node, Scope scope, Context context) {
    Rule rule = scope.shared().rules.get(node);
    if (rule != null) {
      return rule.lower(scope, context);
    }
    Term term = route(node, scope, context);
    Tracer tracer = scope.shared().tracer;
    return tracer == null ? term : tracer.around(node, term, scope.site(node, List.of()));
  }

  private static Term route(Node node, Scope scope, Context context) {
    if (node instanceof Node.Const constant) {
      return constant(constant);
    }
    if (node instanceof Node.Var variable) {
      return scope.lookUp(variable.name(), node);
    }
    if (node instanceof Node.Parsed text) {
      BlockBuilder block = scope.block();
      return block.build(
          block.splice(lower(text.body(), Meter.enter(text, scope, block), context)));
    }
    if (node instanceof Node.Named named) {
      return lower(named.body(), scope, context);
    }
    if (node instanceof Node.Extension call) {
      return Calls.extension(call, scope);
    }
    if (node instanceof Node.Let let) {
      return lower(let.body(), scope.with(let.name(), scope.lookUp("x", node)), context);
    }
    Node.Let naming = Trees.naming(node);
    if (naming != null) {
      BlockBuilder block = scope.block();
      Term value = block.bind(value(node.children().get(0), scope));
      return block.build(
          block.splice(lower(naming.body(), scope.with(naming.name(), value), context)));
    }
    if (node instanceof Node.Path path) {
      return Paths.path(path, scope, context == Context.OPTIONAL);
    }
    if (node instanceof Node.Infix infix) {
      return Operators.infix(infix, scope, context == Context.OPTIONAL);
    }
    if (node instanceof Node.Unary unary) {
      return Operators.unary(unary, scope);
    }
    if (node instanceof Node.Pipe pipe) {
      return Pipelines.pipe(pipe.steps(), scope, context);
    }
    if (node instanceof Node.Step step) {
      return Pipelines.step(step, scope, context == Context.OPTIONAL);
    }
    if (node instanceof Node.Call call) {
      return Calls.function(call, scope);
    }
    if (node instanceof Node.Cast cast) {
      Context inner = context == Context.OPTIONAL ? context : Context.VALUE;
      Class<?> type = inner == Context.OPTIONAL ? Casts.box(cast.type().raw()) : cast.type().raw();
      Term operand = lower(cast.operand(), scope, inner);
      return new Apply(new CastOp(type), List.of(operand), scope.site(node, node.children()));
    }
    if (node instanceof Node.Choice choice) {
      return choice(choice, scope, context == Context.STEP ? context : Context.VALUE);
    }
    if (node instanceof Node.ListOf list) {
      return Literals.list(list.elements(), scope, scope.site(node, List.of()));
    }
    if (node instanceof Node.MapOf map) {
      return Literals.map(map, scope);
    }
    if (node instanceof Node.Type type && !scope.policy().isRestricted()) {
      return new Constant(type.type());
    }
    if (node instanceof Node.Stop && context == Context.STEP) {
      return new Constant(Marker.STOP);
    }
    throw scope.mistake(node, misplaced(node));
  }

  private static Term choice(Node.Choice choice, Scope scope, Context context) {
    BlockBuilder block = scope.block();
    for (Node.Case option : choice.cases()) {
      block.leave(condition(option.condition(), scope), lower(option.value(), scope, context));
    }
    return block.build(lower(choice.otherwise(), scope, context));
  }

  static Term truth(Term value, Node node, Scope scope) {
    return Terms.isBoolean(value)
        ? value
        : new Apply(Logic.TRUTH, List.of(value), scope.site(node, List.of()));
  }

  private static String misplaced(Node node) {
    if (node instanceof Node.Param param) {
      return "has no value; bind it by with(\"" + param.name() + "\", value)";
    }
    if (node instanceof Node.Stop) {
      return "can only be a step of a pipeline, or a branch of one; takeWhile ends a sequence";
    }
    return node instanceof Node.Spread
        ? "can only stand among the arguments of a call, or in a list"
        : "is a class, so a static member must follow it";
  }

  /** Rewriting makes the inner nodes anew. This does so for leaves, so that each has one place. */
  private static Node unshare(Node node) {
    if (node instanceof Node.Var variable) {
      return new Node.Var(variable.name());
    }
    if (node instanceof Node.Param param) {
      return new Node.Param(param.name());
    }
    if (node instanceof Node.Stop) {
      return new Node.Stop();
    }
    return node instanceof Node.Const constant ? new Node.Const(constant.value()) : node;
  }
}
