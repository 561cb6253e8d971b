using System.Runtime.InteropServices;
using Ato.Planning.Customers;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Branching;

/// <summary>
/// Bounds a box by letting each product come and go between its earliest and its latest sell-out time, so that every instant
/// takes its own best offer.
/// </summary>
/// <remarks>
/// Between two breakpoints the best profit rate is convex and piecewise linear in time. Its pieces are found by solving at both
/// ends of a span, and then where the two lines cross (Eisner and Severance, 1976). Until a span is resolved its chord lies above
/// it, so the work can stop at any time with a true bound. One relaxation serves one thread.
/// </remarks>
internal sealed partial class Relaxation(Season season, OfferFinder finder)
{
    /// <summary>Two rates this close, relative to the size of their terms, are equal but for rounding.</summary>
    private const double Rounding = 1e-13;

    // The season is covered by the phases that are known, the spans that are unresolved, and the stretches not yet begun.
    private readonly List<Phase> phases = [];
    private readonly PriorityQueue<Span, double> unresolved = new();
    private readonly Queue<Gap> gaps = [];

    // The profit of the phases and the chords of the spans, kept up to date to compare with the cutoff.
    private double runningBound;

    private readonly Probe[] probes = new Probe[OfferFinder.MostProbes];
    private readonly Offer[] offers = new Offer[OfferFinder.MostProbes];
    private readonly Span[] batch = new Span[OfferFinder.MostProbes];

    /// <summary>Returns null if time runs out before the choice model is ready.</summary>
    public static Relaxation? Create(Season season, OfferSearch search, Deadline deadline) =>
        search.NewFinder(() => deadline.IsOver) is { } finder ? new Relaxation(season, finder) : null;

    /// <param name="marginsIn">Gives the margins of each period.</param>
    /// <param name="inherited">The complete phases of a box that holds this one, at the same margins. Those still allowed are kept.</param>
    /// <param name="cutoff">The work stops as soon as the bound is known not to pass this.</param>
    public RelaxedPlan Solve(
        SellOutRanges ranges,
        Func<Period, Margins> marginsIn,
        Stint stint,
        Phase[]? inherited = null,
        double cutoff = double.NegativeInfinity)
    {
        Clear();
        var checkpoints = stint.Checkpoints;
        if (checkpoints.Resume<RelaxationInProgress>() is { } saved)
        {
            Restore(saved, SettingUntil);
        }
        else
        {
            Inherit(ranges, SettingUntil, inherited ?? []);
        }

        using var saving = checkpoints.Saving(Save);
        while (gaps.Count > 0 && TrySolveEndsOfGaps())
        {
            checkpoints.StepDone();
        }

        while (gaps.Count == 0 && unresolved.Count > 0 && runningBound > cutoff && !stint.IsOver)
        {
            SplitSpans();
            checkpoints.StepDone();
        }

        return Result();

        Setting SettingUntil(double end) => new(end, marginsIn(season.PeriodBefore(end)), ranges.Until(end));
    }

    /// <summary>Ends the work, and returns what it has come to.</summary>
    public RelaxedPlan Result()
    {
        if (gaps.Count > 0)
        {
            return new RelaxedPlan([], double.PositiveInfinity, IsComplete: false);
        }

        // The bound is summed afresh, since the running one has had chords added and taken away, each with its rounding.
        double bound = 0;
        foreach (var phase in phases)
        {
            bound += season.Demand.Total(phase.Offer.Rate, phase.Start, phase.End);
        }

        foreach (var (span, _) in unresolved.UnorderedItems)
        {
            bound += span.Bound;
            Keep(new Phase(span.Start, span.Crossing, span.First));
            Keep(new Phase(span.Crossing, span.End, span.Last));
        }

        return new RelaxedPlan(JoinedPhases(), bound, IsComplete: unresolved.Count == 0);
    }

    private void Clear()
    {
        phases.Clear();
        unresolved.Clear();
        gaps.Clear();
        runningBound = 0;
    }

    /// <summary>Keeps what still holds of an ancestor's phases, and cuts the rest of the season into gaps at the breakpoints.</summary>
    private void Inherit(SellOutRanges ranges, Func<double, Setting> settingUntil, Phase[] inherited)
    {
        var breakpoints = ranges.Breakpoints();
        int nextBreakpoint = 0;
        double covered = 0;
        foreach (var phase in inherited)
        {
            if (ranges.StillAllowed(phase) is { Length: > 0 } allowed)
            {
                AddGapsUntil(allowed.Start);
                Keep(allowed);
                covered = allowed.End;
            }
        }

        AddGapsUntil(season.Horizon);

        void AddGapsUntil(double until)
        {
            while (covered < until)
            {
                while (nextBreakpoint < breakpoints.Count && breakpoints[nextBreakpoint] <= covered)
                {
                    nextBreakpoint++;
                }

                double end = nextBreakpoint < breakpoints.Count ? Math.Min(until, breakpoints[nextBreakpoint]) : until;
                gaps.Enqueue(new Gap(covered, settingUntil(end)));
                covered = end;
            }
        }
    }

    /// <summary>Finds the best offers at both ends of a batch of gaps, which makes spans of them. Returns false if time runs out.</summary>
    private bool TrySolveEndsOfGaps()
    {
        int count = 0;
        foreach (var (start, setting) in gaps)
        {
            probes[count++] = setting.At(start);
            probes[count++] = setting.At(setting.End);
            if (count == probes.Length)
            {
                break;
            }
        }

        if (!finder.Solve(probes.AsSpan(0, count), offers))
        {
            return false;
        }

        for (int k = 0; k < count; k += 2)
        {
            var (start, setting) = gaps.Dequeue();
            Add(start, offers[k], setting.End, offers[k + 1], setting);
        }

        return true;
    }

    /// <summary>Splits the spans that leave most in doubt, each where its two offers' lines cross.</summary>
    private void SplitSpans()
    {
        int count = 0;
        for (; count < batch.Length && unresolved.TryDequeue(out var span, out _); count++)
        {
            batch[count] = span;
            probes[count] = span.Setting.At(span.Crossing) with { KnownRate = span.First.Rate.At(span.Crossing) };
        }

        bool isSolved = finder.Solve(probes.AsSpan(0, count), offers);
        for (int k = 0; k < count; k++)
        {
            var span = batch[k];
            runningBound -= span.Bound;
            if (isSolved)
            {
                Add(span.Start, span.First, span.Crossing, offers[k], span.Setting);
                Add(span.Crossing, offers[k], span.End, span.Last, span.Setting);
            }
            else
            {
                Add(span.Start, span.First, span.End, span.Last, span.Setting);
            }
        }
    }

    /// <summary>
    /// If one of the two offers is the best at both ends, convexity makes it the best throughout. Otherwise this is a span.
    /// </summary>
    private void Add(double start, Offer first, double end, Offer last, Setting setting)
    {
        Rate early = first.Rate, late = last.Rate;
        double size = Math.Abs(early.Initial) + Math.Abs(late.Initial) + ((Math.Abs(early.Decline) + Math.Abs(late.Decline)) * end);
        if (early.At(end) >= late.At(end) - (Rounding * size))
        {
            Keep(new Phase(start, end, first));
        }
        else if (late.At(start) >= early.At(start) - (Rounding * size))
        {
            Keep(new Phase(start, end, last));
        }
        else
        {
            var demand = season.Demand;
            double crossing = Math.Clamp(early.Crossing(late), start, end);
            double atMost = demand.Total(Rate.Through(start, early.At(start), end, late.At(end)), start, end);
            double atLeast = demand.Total(early, start, crossing) + demand.Total(late, crossing, end);
            runningBound += atMost;
            unresolved.Enqueue(new Span(start, first, crossing, end, last, atMost, setting), atLeast - atMost);
        }
    }

    private void Keep(Phase phase)
    {
        if (phase.Length > 0)
        {
            phases.Add(phase);
            runningBound += season.Demand.Total(phase.Offer.Rate, phase.Start, phase.End);
        }
    }

    /// <summary>Returns the phases in order of time, with neighbours that have the same offer joined.</summary>
    private Phase[] JoinedPhases()
    {
        phases.Sort(static (x, y) => x.Start.CompareTo(y.Start));
        int count = 0;
        for (int k = 0; k < phases.Count; k++)
        {
            if (count > 0 && phases[count - 1].RunsOnInto(phases[k], season))
            {
                phases[count - 1] = phases[count - 1] with { End = phases[k].End };
            }
            else
            {
                phases[count++] = phases[k];
            }
        }

        return [.. CollectionsMarshal.AsSpan(phases)[..count]];
    }

    /// <summary>The margins and the availability in a stretch that ends at this time and has no breakpoint inside it.</summary>
    private sealed record Setting(double End, Margins Margins, Availability Availability)
    {
        public Probe At(double time) => new(time, Margins, Availability);
    }

    /// <summary>A stretch in which no offer is known yet.</summary>
    private readonly record struct Gap(double Start, Setting Setting);

    /// <summary>A stretch whose best offers are known at both ends, and differ.</summary>
    /// <param name="Bound">The profit under the chord between its ends.</param>
    private readonly record struct Span(double Start, Offer First, double Crossing, double End, Offer Last, double Bound, Setting Setting);
}
