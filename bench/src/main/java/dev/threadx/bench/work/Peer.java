package dev.threadx.bench.work;

import clojure.java.api.Clojure;
import com.googlecode.aviator.AviatorEvaluator;
import com.googlecode.aviator.AviatorEvaluatorInstance;
import com.googlecode.aviator.EvalMode;
import com.googlecode.aviator.Options;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;
import org.apache.commons.jexl3.JexlBuilder;
import org.apache.commons.jexl3.JexlEngine;
import org.apache.commons.jexl3.JexlScript;
import org.apache.commons.jexl3.introspection.JexlPermissions;
import org.codehaus.janino.ClassBodyEvaluator;
import org.mvel2.MVEL;
import org.mvel2.integration.VariableResolverFactory;
import org.mvel2.integration.impl.ImmutableDefaultFactory;
import org.mvel2.optimizers.OptimizerFactory;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.spel.SpelCompilerMode;
import org.springframework.expression.spel.SpelParserConfiguration;
import org.springframework.expression.spel.standard.SpelExpression;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.expression.spel.support.StandardEvaluationContext;

/** Other expression engines, each set up in the fastest way that we found. */
public enum Peer {
  JANINO("Janino", "Java source with casts, compiled to a class that implements the predicate") {
    @Override
    @SuppressWarnings("unchecked")
    Predicate<Object> compile(String source, List<?> rows) throws Exception {
      ClassBodyEvaluator janino = new ClassBodyEvaluator();
      janino.setDefaultImports(
          "java.util.Map",
          "java.util.List",
          Order.class.getName(),
          IntBinaryOperator.class.getName());
      janino.setImplementedInterfaces(new Class<?>[] {Predicate.class});
      janino.cook("public boolean test(Object row) {" + source + "}");
      return (Predicate<Object>) janino.getClazz().getConstructor().newInstance();
    }
  },
  SPEL("SpEL", "compiled to bytecode, which set-up asserts; one reused context") {
    @Override
    Predicate<Object> compile(String source, List<?> rows) {
      SpelParserConfiguration settings =
          SpelParserConfiguration.builder().compilerMode(SpelCompilerMode.IMMEDIATE).build();
      SpelExpression expression = new SpelExpressionParser(settings).parseRaw(source);
      EvaluationContext context = new StandardEvaluationContext();
      // It can compile only the parts that it has seen run.
      rows.forEach(row -> expression.getValue(context, row));
      if (!expression.compileExpression()) {
        throw new IllegalStateException("SpEL stays interpreted on " + source);
      }
      return row -> Boolean.TRUE.equals(expression.getValue(context, row));
    }
  },
  MVEL2("MVEL", "compiled, with the ASM optimiser and the row as the context object") {
    @Override
    Predicate<Object> compile(String source, List<?> rows) {
      OptimizerFactory.setDefaultOptimizer("ASM");
      Serializable compiled = MVEL.compileExpression(source);
      VariableResolverFactory none = new ImmutableDefaultFactory();
      return row -> (Boolean) MVEL.executeExpression(compiled, row, none);
    }
  },
  AVIATOR(
      "Aviator",
      "AviatorScript in ASM mode, optimised for evaluation, with the row as its environment") {
    @Override
    @SuppressWarnings("unchecked")
    Predicate<Object> compile(String source, List<?> rows) throws Exception {
      AviatorEvaluatorInstance engine = AviatorEvaluator.newInstance(EvalMode.ASM);
      engine.setOption(Options.OPTIMIZE_LEVEL, AviatorEvaluator.EVAL);
      engine.addStaticFunctions("host", Host.class);
      com.googlecode.aviator.Expression compiled = engine.compile(source);
      return rows.get(0) instanceof Map<?, ?>
          ? row -> (Boolean) compiled.execute((Map<String, Object>) row)
          : row -> (Boolean) compiled.execute(Map.of("x", row));
    }
  },
  JEXL("JEXL", "a cached script with the row as its parameter") {
    @Override
    Predicate<Object> compile(String source, List<?> rows) {
      JexlEngine engine =
          new JexlBuilder()
              .cache(512)
              .debug(false)
              .antish(false)
              .permissions(JexlPermissions.UNRESTRICTED)
              .create();
      JexlScript script = engine.createScript(source, "x");
      return row -> (Boolean) script.execute(JexlEngine.EMPTY_CONTEXT, row);
    }
  },
  CEL("CEL", "cel-java, type-checked, on the planner runtime") {
    @Override
    Predicate<Object> compile(String source, List<?> rows) throws Exception {
      return Cel.compile(source, rows);
    }
  },
  CLOJURE("Clojure", "a reified predicate with type hints and unchecked arithmetic") {
    @Override
    @SuppressWarnings("unchecked")
    Predicate<Object> compile(String source, List<?> rows) {
      String hint = rows.get(0) instanceof Order ? Order.class.getName() : "java.util.Map";
      String form =
          "(reify java.util.function.Predicate (test [_ row] (let [^"
              + hint
              + " x row] (boolean "
              + source
              + "))))";
      return (Predicate<Object>)
          Clojure.var("clojure.core", "load-string")
              .invoke("(binding [*unchecked-math* true] (eval '" + form + "))");
    }
  };

  /** Helpers for what a peer's own language cannot say, or cannot compile. */
  public static final class Host {
    private Host() {}

    public static double number(Object value) {
      return ((Number) value).doubleValue();
    }

    public static long call(Object op, long a, long b) {
      return ((IntBinaryOperator) op).applyAsInt((int) a, (int) b);
    }
  }

  private final String title;
  private final String mode;

  Peer(String title, String mode) {
    this.title = title;
    this.mode = mode;
  }

  public String title() {
    return title;
  }

  public String mode() {
    return mode;
  }

  Predicate<Object> predicate(String source, List<?> rows) {
    try {
      return compile(source, rows);
    } catch (Exception e) {
      throw new IllegalStateException(title + " cannot compile " + source, e);
    }
  }

  abstract Predicate<Object> compile(String source, List<?> rows) throws Exception;
}
