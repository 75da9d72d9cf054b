package dev.threadx.compiler.emit.loop;

import static net.bytebuddy.jar.asm.Opcodes.DUP2;
import static net.bytebuddy.jar.asm.Opcodes.GOTO;
import static net.bytebuddy.jar.asm.Opcodes.IFEQ;
import static net.bytebuddy.jar.asm.Opcodes.IFLT;
import static net.bytebuddy.jar.asm.Opcodes.IF_ACMPEQ;
import static net.bytebuddy.jar.asm.Opcodes.LADD;
import static net.bytebuddy.jar.asm.Opcodes.LCMP;
import static net.bytebuddy.jar.asm.Opcodes.LCONST_0;
import static net.bytebuddy.jar.asm.Opcodes.POP2;

import dev.threadx.compiler.emit.expr.Branches;
import dev.threadx.compiler.emit.expr.Emitter;
import dev.threadx.compiler.emit.expr.Guessing;
import dev.threadx.compiler.emit.expr.Mixed;
import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Primitives;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.type.Bounds;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.emit.type.Value.Known;
import dev.threadx.compiler.emit.type.Value.Local;
import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.fold.PartialSum;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Fold;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.operator.Casts;
import dev.threadx.compiler.value.operator.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.Label;

/**
 * The total of a fold. The JIT does not remove a box that is carried round a loop, so a number is
 * kept in a primitive local, with a tag that says which. The step is written once for each of these
 * forms, and the JIT drops those that the data never reaches.
 */
final class Accumulator implements Ending {
  private static final List<Type> NUMBERS = List.of(Type.INT, Type.LONG, Type.DOUBLE);

  /**
   * A sum is kept with this added, and only while that is not negative. Adding to it then needs no
   * overflow check, only a test of the sign; the JIT makes slow code of {@code Math.addExact} in a
   * loop that it unrolls. The ints of a list or an array need not even that: all of them add up to
   * 2^62 at most.
   */
  private static final long BIAS = 1L << 62;

  /**
   * Stands for the long while the sum has another form. With any {@link #SMALL_ADDEND} it stays
   * negative, so the test of the sign serves for the tag too.
   */
  private static final Value NO_SUM = new Known(-BIAS - 1);

  private static final Bounds SMALL_ADDEND = new Bounds(1 - (1L << 62), 1L << 62);

  /** A step this small is also written once for each class of number that an element may have. */
  private static final int SMALL_STEP = 12;

  private final Emitter emitter;
  private final Guessing guessing;
  private final Code code;
  private final Fold fold;
  private final boolean splitsElements;
  private final boolean fewAddends;

  /** The primitive forms, and last the reference, which can hold anything. */
  private final List<Local> forms = new ArrayList<>();

  private final Local tag;
  private final Local count;

  Accumulator(FusedLoop loop, Fold fold, boolean compact, boolean fewAddends) {
    this.fewAddends = fewAddends;
    this.emitter = loop.emitter;
    this.guessing = loop.guessing;
    this.code = emitter.code;
    this.fold = fold;
    splitsElements = !compact && Terms.size(fold.step()) <= SMALL_STEP;
    Value start = emitter.operand(fold.start());
    for (Type type : numericForms(start)) {
      Values.push(code, new Known(0), type.java());
      forms.add(code.store(type));
    }
    Values.push(code, new Known(null));
    forms.add(code.store(Type.OBJECT));
    tag = Values.counter(code, 0);
    count = Values.counter(code, 0L);
    update(keep -> keep.accept(Values.push(code, start)));
  }

  @Override
  public void add(Value given) {
    Value element = isSum() ? Values.widened(given) : given;
    if (Terms.freeVariables(fold.finish().body()).contains(fold.finish().parameters().get(1))) {
      Values.increase(code, count, new Known(1L));
    }
    if (fold.step().body().equals(fold.step().parameters().get(0))) {
      return;
    }
    Label done = new Label();
    Bounds addend = element.type().bounds();
    if (isSum() && fewAddends && element.type().isWhole() && addend.fitsInt()) {
      // The tag does not change on this path, so the JIT can take its test out of the loop.
      Label otherwise = new Label();
      Primitives.compare(code, Comparison.NE, tag, new Known(0), true, otherwise);
      Values.increase(code, forms.get(0), element);
      code.asm.visitJumpInsn(GOTO, done);
      code.asm.visitLabel(otherwise);
    } else if (isSum()
        && element.type().isWhole()
        && SMALL_ADDEND.union(addend).equals(SMALL_ADDEND)) {
      Label otherwise = new Label();
      Values.push(code, forms.get(0));
      Values.push(code, element, long.class);
      code.asm.visitInsn(LADD);
      keepIfRoom(otherwise);
      code.asm.visitJumpInsn(GOTO, done);
      code.asm.visitLabel(otherwise);
      code.asm.visitInsn(POP2);
    }
    step(element, done);
    code.asm.visitLabel(done);
  }

  private void step(Value element, Label unchanged) {
    update(
        keep ->
            byForm(
                total -> {
                  Consumer<Value> step = value -> step(total, value, keep, unchanged);
                  if (splitsElements && total.type().isNumber() && fold.kind() != FoldKind.REDUCE) {
                    byNumberClass(element, step);
                  } else {
                    step.accept(element);
                  }
                }));
  }

  /**
   * Our own steps are written for each class of number anyway, so only other totals are worth
   * guesses.
   */
  private void step(Local total, Value element, Consumer<Type> keep, Label unchanged) {
    Term body = emitter.enter(fold.step(), total, element);
    if (fold.kind() == FoldKind.REDUCE
        || (fold.kind().isNumeric()
            && total.type().isReference()
            && element.type().isReference())) {
      guessing.value(
          body,
          next -> {
            if (fold.kind() != FoldKind.SUM
                && total.type().isReference()
                && next.type().isReference()) {
              Values.push(code, total);
              Values.push(code, next, Object.class);
              code.asm.visitJumpInsn(IF_ACMPEQ, unchanged);
            }
            keep.accept(Values.push(code, next));
          });
    } else {
      keep.accept(emitter.unprofiled(() -> emitter.push(body)));
    }
  }

  /** Takes over what was folded elsewhere. A total of null leaves the start as it is. */
  void skipTo(Value folded, Value total) {
    if (fold.kind() == FoldKind.PIECE_SUM) {
      Values.push(code, forms.get(0));
      Values.push(code, total);
      code.call(PartialSum.class, "skipTo", Object.class, Object.class);
      return;
    }
    Label untouched = new Label();
    Values.push(code, folded);
    code.assign(count);
    Branches.jumpIfSame(code, total, null, true, untouched);
    update(keep -> keep.accept(Values.push(code, total)));
    code.asm.visitLabel(untouched);
  }

  @Override
  public void box() {
    Local boxed = forms.get(forms.size() - 1);
    Label done = new Label();
    byForm(
        total -> {
          Values.push(code, total, Object.class);
          code.assign(boxed);
          code.asm.visitJumpInsn(GOTO, done);
        });
    code.asm.visitLabel(done);
  }

  @Override
  public Type finish() {
    return emitter.push(emitter.enter(fold.finish(), forms.get(forms.size() - 1), count));
  }

  /** Arithmetic never narrows, so the forms before the start's own are not worth their code. */
  private List<Type> numericForms(Value start) {
    if (!fold.kind().isNumeric()) {
      return List.of();
    }
    Class<?> held = start.type().java();
    if (held == long.class || held == double.class) {
      return NUMBERS.subList(held == long.class ? 1 : 2, NUMBERS.size());
    }
    boolean other = start.type().isReference() && held != Object.class && !held.isEnum();
    return other ? List.of() : NUMBERS;
  }

  /**
   * {@code body} gets the code that makes the top of the stack the total, and goes past the body.
   */
  private void update(Consumer<Consumer<Type>> body) {
    Label done = new Label();
    Label boxed = new Label();
    boolean[] anyBoxed = {false};
    body.accept(type -> anyBoxed[0] |= !keepUnboxed(type, done, boxed));
    if (anyBoxed[0]) {
      code.asm.visitLabel(boxed);
      unpack(done);
    }
    code.asm.visitLabel(done);
  }

  private void unpack(Label done) {
    Local reference = forms.get(forms.size() - 1);
    int mark = code.mark();
    Local value = code.store(Type.OBJECT);
    for (Local form : forms.subList(0, forms.size() - 1)) {
      ifInstance(value, form.type(), () -> set(form, done));
    }
    Values.push(code, value);
    set(reference, done);
    code.release(mark);
  }

  /** False if it has to box the value, and go to {@code boxed}. */
  private boolean keepUnboxed(Type type, Label done, Label boxed) {
    for (Local form : forms) {
      if (form.type().java() == type.java() && type.isNumber()) {
        set(form, done);
        return true;
      }
    }
    if (type.isReference() && type.exact() && type.unboxed().isReference()) {
      set(forms.get(forms.size() - 1), done);
      return true;
    }
    if (type.equals(Type.MIXED) && forms.size() > NUMBERS.size()) {
      Mixed.byTag(
          code, code.store(type), number -> keepUnboxed(Values.push(code, number), done, boxed));
      return true;
    }
    if (type.java() == Type.Whole.class && forms.get(0).type().equals(Type.INT)) {
      Label narrow = new Label();
      code.asm.visitJumpInsn(IFEQ, narrow);
      set(forms.get(1), done);
      code.asm.visitLabel(narrow);
      Values.convert(code, Type.LONG, int.class);
      set(forms.get(0), done);
      return true;
    }
    Values.convert(code, type, Object.class);
    code.asm.visitJumpInsn(GOTO, boxed);
    return false;
  }

  private boolean isSum() {
    return fold.kind() == FoldKind.SUM;
  }

  /**
   * Makes the biased long on the stack the sum; or, if it is negative, jumps with it still there.
   */
  private void keepIfRoom(Label otherwise) {
    code.asm.visitInsn(DUP2);
    code.asm.visitInsn(LCONST_0);
    code.asm.visitInsn(LCMP);
    code.asm.visitJumpInsn(IFLT, otherwise);
    code.assign(forms.get(0));
  }

  private void addToLong(long amount) {
    Values.push(code, new Known(amount));
    code.asm.visitInsn(LADD);
  }

  /** The total that a form holds. */
  private Local read(Local form) {
    if (!isSum() || !form.type().equals(Type.LONG)) {
      return form;
    }
    Values.push(code, form);
    addToLong(-BIAS);
    return code.store(Type.LONG);
  }

  private void set(Local form, Label done) {
    if (isSum() && form.type().equals(Type.LONG)) {
      Label tooLarge = new Label();
      addToLong(BIAS);
      keepIfRoom(tooLarge);
      tag(form, done);
      code.asm.visitLabel(tooLarge);
      addToLong(-BIAS);
      Values.convert(code, Type.LONG, Object.class);
      set(forms.get(forms.size() - 1), done);
      return;
    }
    code.assign(form);
    if (isSum()) {
      Values.push(code, NO_SUM);
      code.assign(forms.get(0));
    }
    tag(form, done);
  }

  private void tag(Local form, Label done) {
    code.pushInt(forms.indexOf(form));
    code.assign(tag);
    code.asm.visitJumpInsn(GOTO, done);
  }

  /** Writes a case for each form. No case may fall through. */
  private void byForm(Consumer<Local> body) {
    for (int i = 0; i < forms.size(); i++) {
      Label other = new Label();
      if (i < forms.size() - 1) {
        Primitives.compare(code, Comparison.NE, tag, new Known(i), true, other);
      }
      int mark = code.mark();
      body.accept(read(forms.get(i)));
      code.release(mark);
      code.asm.visitLabel(other);
    }
  }

  /** Writes a case for each class of number, and one for anything else. None may fall through. */
  private void byNumberClass(Value value, Consumer<Value> body) {
    if (value instanceof Local local && value.type().equals(Type.MIXED)) {
      Mixed.byTag(code, local, body);
      return;
    }
    if (value.type().isReference() && !value.type().exact()) {
      int mark = code.mark();
      for (Type type : NUMBERS) {
        ifInstance(value, type, () -> body.accept(code.store(type)));
        code.release(mark);
      }
    }
    body.accept(value);
  }

  /** {@code then} finds the value unboxed on the stack. */
  private void ifInstance(Value value, Type type, Runnable then) {
    Label other = new Label();
    Class<?> box = Casts.box(type.java());
    Values.push(code, value);
    code.instanceOf(box);
    code.asm.visitJumpInsn(IFEQ, other);
    Values.push(code, value);
    Values.convert(code, Type.exactly(box), type.java());
    then.run();
    code.asm.visitLabel(other);
  }
}
