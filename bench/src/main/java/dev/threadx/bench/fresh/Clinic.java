package dev.threadx.bench.fresh;

import dev.threadx.bench.work.Data;
import dev.threadx.bench.work.Job;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A clinic's appointments, as beans that hold records. */
final class Clinic {
  enum Status {
    BOOKED,
    ATTENDED,
    CANCELLED,
    NO_SHOW
  }

  record Insurance(String provider, int coveredPercent) {}

  record Patient(
      int id,
      String name,
      LocalDate born,
      @Nullable String phone,
      @Nullable Insurance insurance,
      Set<String> allergies) {}

  record Prescription(String drug, int dosesPerDay, int days) {}

  /** Only an attended appointment has a wait or prescriptions. */
  static final class Appointment {
    private final Patient patient;
    private final String doctor;
    private final LocalDateTime start;
    private final Status status;
    private final @Nullable Integer waitMinutes;
    private final BigDecimal fee;
    private final List<Prescription> prescriptions;

    Appointment(
        Patient patient,
        String doctor,
        LocalDateTime start,
        Status status,
        @Nullable Integer waitMinutes,
        BigDecimal fee,
        List<Prescription> prescriptions) {
      this.patient = patient;
      this.doctor = doctor;
      this.start = start;
      this.status = status;
      this.waitMinutes = waitMinutes;
      this.fee = fee;
      this.prescriptions = prescriptions;
    }

    public Patient getPatient() {
      return patient;
    }

    public String getDoctor() {
      return doctor;
    }

    public LocalDateTime getStart() {
      return start;
    }

    public Status getStatus() {
      return status;
    }

    public @Nullable Integer getWaitMinutes() {
      return waitMinutes;
    }

    public BigDecimal getFee() {
      return fee;
    }

    public List<Prescription> getPrescriptions() {
      return prescriptions;
    }
  }

  static final LocalDate TODAY = LocalDate.of(2025, 5, 12);

  private static final List<String> DOCTORS =
      List.of("Okafor", "Lindqvist", "Patel", "Moreau", "Nakamura", "Silva", "Weber", "Young");
  private static final List<String> DRUGS =
      List.of("amoxicillin", "ibuprofen", "metformin", "codeine", "ramipril", "cetirizine");
  private static final List<String> PROVIDERS = List.of("Mutual", "Civic", "Northern", "Union");

  static final Supplier<List<Appointment>> APPOINTMENTS = Data.shared(Clinic::appointments);

  private Clinic() {}

  private static List<Appointment> appointments() {
    Random random = new Random(201);
    List<Patient> patients = new ArrayList<>();
    for (int id = 1; id <= 2_000; id++) {
      patients.add(patient(id, random));
    }
    return Data.rows(Job.ROWS, 202, r -> appointment(r, Draw.oneOf(r, patients)));
  }

  private static Patient patient(int id, Random random) {
    return new Patient(
        id,
        Draw.name(random),
        LocalDate.of(1935, 1, 1).plusDays(random.nextInt(32_000)),
        random.nextInt(6) == 0 ? null : "07700 " + (900_000 + random.nextInt(1_000)),
        random.nextInt(4) == 0
            ? null
            : new Insurance(Draw.oneOf(random, PROVIDERS), 50 + 10 * random.nextInt(6)),
        random.nextInt(8) == 0 ? Set.of(Draw.oneOf(random, DRUGS)) : Set.of());
  }

  private static Appointment appointment(Random random, Patient patient) {
    LocalDate day = TODAY.plusDays(random.nextInt(240) - 200L);
    Status status = status(random, day);
    boolean attended = status == Status.ATTENDED;
    List<Prescription> prescriptions = new ArrayList<>();
    for (int left = attended ? random.nextInt(4) : 0; left > 0; left--) {
      prescriptions.add(
          new Prescription(
              Draw.oneOf(random, DRUGS), 1 + random.nextInt(4), 3 + random.nextInt(28)));
    }
    return new Appointment(
        patient,
        Draw.oneOf(random, DOCTORS),
        day.atTime(8 + random.nextInt(10), 15 * random.nextInt(4)),
        status,
        attended ? Integer.valueOf(random.nextInt(60)) : null,
        BigDecimal.valueOf(3_000 + 250L * random.nextInt(60), 2),
        prescriptions);
  }

  private static Status status(Random random, LocalDate day) {
    int roll = random.nextInt(10);
    if (roll == 0) {
      return Status.CANCELLED;
    }
    if (!day.isBefore(TODAY)) {
      return Status.BOOKED;
    }
    return roll == 1 ? Status.NO_SHOW : Status.ATTENDED;
  }
}
