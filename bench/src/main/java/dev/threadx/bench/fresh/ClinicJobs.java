package dev.threadx.bench.fresh;

import dev.threadx.bench.fresh.Clinic.Appointment;
import dev.threadx.bench.fresh.Clinic.Insurance;
import dev.threadx.bench.fresh.Clinic.Patient;
import dev.threadx.bench.fresh.Clinic.Prescription;
import dev.threadx.bench.fresh.Clinic.Status;
import dev.threadx.bench.work.Job;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Questions about a clinic's appointments, each as text and as a loop. */
final class ClinicJobs {
  private ClinicJobs() {}

  static List<Job> jobs() {
    return List.of(
        Job.of(
                "tomorrow's reminders",
                """
          filter(x.status == 'BOOKED' && x.start.toLocalDate() == $today.plusDays(1)
            && x.patient.phone != null)
          |> sortBy([x.start, x.doctor])
          |> map({to: x.patient.phone,
            text: 'Dr ' + x.doctor + ' expects you at ' + str(x.start.toLocalTime())})
          |> toList""",
                Clinic.APPOINTMENTS,
                ClinicJobs::reminders)
            .with("today", () -> Clinic.TODAY),
        Job.of(
            "no-show rate by weekday",
            """
          filter(x.status in ['ATTENDED', 'NO_SHOW'])
          |> groupBy(x.start.dayOfWeek, 100.0 * (filter(x.status == 'NO_SHOW') |> count) / count)""",
            Clinic.APPOINTMENTS,
            ClinicJobs::noShowRates),
        Job.of(
            "waits by doctor",
            """
          filter(x.waitMinutes != null)
          |> groupBy(x.doctor, {seen: count, average: map(x.waitMinutes) |> mean,
            longest: map(x.waitMinutes) |> max})""",
            Clinic.APPOINTMENTS,
            ClinicJobs::waits),
        Job.of(
            "allergy alerts",
            """
          flatMap(a -> a.prescriptions |> filter(x.drug in a.patient.allergies)
            |> map({patient: a.patient.name, doctor: a.doctor, drug: x.drug}))
          |> toList""",
            Clinic.APPOINTMENTS,
            ClinicJobs::allergyAlerts),
        Job.of(
            "doses by drug",
            "flatMap(x.prescriptions) |> groupBy(x.drug, map(x.dosesPerDay * x.days) |> sum)",
            Clinic.APPOINTMENTS,
            ClinicJobs::doses),
        Job.of(
            "patients' share by insurer",
            """
          filter(x.status == 'ATTENDED')
          |> groupBy(x.patient.insurance?.provider ?? 'self-pay',
            map(round(x.fee * (100 - (x.patient.insurance?.coveredPercent ?? 0)) / 100, 2))
            |> sum)""",
            Clinic.APPOINTMENTS,
            ClinicJobs::patientsShare),
        Job.of(
                "seniors to recall",
                """
          filter(x.status == 'ATTENDED' && x.patient.born <= $today.minusYears(65))
          |> groupBy(x.patient.id, map(x.start) |> max) |> entries
          |> filter(x[1].toLocalDate() < $today.minusMonths(3)) |> map(x[0]) |> sort""",
                Clinic.APPOINTMENTS,
                ClinicJobs::recalls)
            .with("today", () -> Clinic.TODAY));
  }

  private static List<Map<String, String>> reminders(List<Appointment> appointments) {
    LocalDate tomorrow = Clinic.TODAY.plusDays(1);
    List<Appointment> due = new ArrayList<>();
    for (Appointment a : appointments) {
      if (a.getStatus() == Status.BOOKED
          && a.getStart().toLocalDate().equals(tomorrow)
          && a.getPatient().phone() != null) {
        due.add(a);
      }
    }
    due.sort(Comparator.comparing(Appointment::getStart).thenComparing(Appointment::getDoctor));
    List<Map<String, String>> messages = new ArrayList<>();
    for (Appointment a : due) {
      String text = "Dr " + a.getDoctor() + " expects you at " + a.getStart().toLocalTime();
      messages.add(Map.of("to", Objects.requireNonNull(a.getPatient().phone()), "text", text));
    }
    return messages;
  }

  private static Map<DayOfWeek, Double> noShowRates(List<Appointment> appointments) {
    class Tally {
      int expected;
      int missed;
    }
    Map<DayOfWeek, Tally> tallies = new EnumMap<>(DayOfWeek.class);
    for (Appointment a : appointments) {
      if (a.getStatus() == Status.ATTENDED || a.getStatus() == Status.NO_SHOW) {
        Tally tally = tallies.computeIfAbsent(a.getStart().getDayOfWeek(), day -> new Tally());
        tally.expected++;
        if (a.getStatus() == Status.NO_SHOW) {
          tally.missed++;
        }
      }
    }
    Map<DayOfWeek, Double> rates = new EnumMap<>(DayOfWeek.class);
    tallies.forEach((day, tally) -> rates.put(day, 100.0 * tally.missed / tally.expected));
    return rates;
  }

  private static Map<String, Object> waits(List<Appointment> appointments) {
    Map<String, IntSummaryStatistics> waits = new LinkedHashMap<>();
    for (Appointment a : appointments) {
      Integer wait = a.getWaitMinutes();
      if (wait != null) {
        waits.computeIfAbsent(a.getDoctor(), doctor -> new IntSummaryStatistics()).accept(wait);
      }
    }
    Map<String, Object> report = new LinkedHashMap<>();
    waits.forEach(
        (doctor, s) ->
            report.put(
                doctor,
                Map.of("seen", s.getCount(), "average", s.getAverage(), "longest", s.getMax())));
    return report;
  }

  private static List<Map<String, String>> allergyAlerts(List<Appointment> appointments) {
    List<Map<String, String>> alerts = new ArrayList<>();
    for (Appointment a : appointments) {
      Patient patient = a.getPatient();
      for (Prescription p : a.getPrescriptions()) {
        if (patient.allergies().contains(p.drug())) {
          alerts.add(Map.of("patient", patient.name(), "doctor", a.getDoctor(), "drug", p.drug()));
        }
      }
    }
    return alerts;
  }

  private static Map<String, Long> doses(List<Appointment> appointments) {
    Map<String, Long> doses = new LinkedHashMap<>();
    for (Appointment a : appointments) {
      for (Prescription p : a.getPrescriptions()) {
        doses.merge(p.drug(), (long) p.dosesPerDay() * p.days(), Long::sum);
      }
    }
    return doses;
  }

  private static Map<String, BigDecimal> patientsShare(List<Appointment> appointments) {
    Map<String, BigDecimal> shares = new LinkedHashMap<>();
    for (Appointment a : appointments) {
      if (a.getStatus() == Status.ATTENDED) {
        Insurance insurance = a.getPatient().insurance();
        int percent = insurance == null ? 100 : 100 - insurance.coveredPercent();
        BigDecimal share =
            a.getFee().multiply(BigDecimal.valueOf(percent, 2)).setScale(2, RoundingMode.HALF_UP);
        shares.merge(insurance == null ? "self-pay" : insurance.provider(), share, BigDecimal::add);
      }
    }
    return shares;
  }

  private static List<Integer> recalls(List<Appointment> appointments) {
    LocalDate bornBy = Clinic.TODAY.minusYears(65);
    Map<Integer, LocalDateTime> lastVisits = new HashMap<>();
    for (Appointment a : appointments) {
      if (a.getStatus() == Status.ATTENDED && !a.getPatient().born().isAfter(bornBy)) {
        lastVisits.merge(a.getPatient().id(), a.getStart(), (p, q) -> p.isAfter(q) ? p : q);
      }
    }
    LocalDate cutoff = Clinic.TODAY.minusMonths(3);
    List<Integer> ids = new ArrayList<>();
    for (Map.Entry<Integer, LocalDateTime> visit : lastVisits.entrySet()) {
      if (visit.getValue().toLocalDate().isBefore(cutoff)) {
        ids.add(visit.getKey());
      }
    }
    ids.sort(Comparator.naturalOrder());
    return ids;
  }
}
