namespace Ato.Files.Plans;

/// <summary>A time in which an offered product is not on sale yet, is out of parts, or is held back.</summary>
/// <param name="Waits">Each part that it waits for or saves, and when. There are none if it waits for its launch.</param>
/// <param name="IsPause">Whether it has been on sale before.</param>
internal sealed record Absence(string Product, Interval When, IReadOnlyList<PlannedPause> Waits, bool IsPause)
{
    /// <summary>Whether no more parts come before it is withdrawn. For known demand, a product is withdrawn as it sells out.</summary>
    public bool IsSoldOut { get; init; }

    /// <summary>Whether the plan keeps it off sale, though it could be built.</summary>
    public bool IsHeldBack => Waits is [{ HeldBack: true }, ..];

    /// <summary>What a hold-back is for, as a clause.</summary>
    public string Purpose { get; init; } = "";

    public bool IsWaiting => Waits is [{ HeldBack: false }, ..];

    /// <summary>Lists the absences of each offered product, in the family's order and then in order of time.</summary>
    public static List<Absence> Of(Plan plan, Family family)
    {
        List<Absence> absences = [];
        bool hasMeans = plan.HasMeans();
        foreach (var (planned, product) in plan.Products.Zip(family.Products).Where(pair => pair.First.SellUntil > 0))
        {
            var awaited = product.Parts.Select(part => part.Component).MaxBy(FirstArrival);
            double supplied = awaited is null ? 0 : FirstArrival(awaited);
            double opens = Math.Min(planned.SellUntil, Math.Max(supplied, product.AvailableFrom));
            if (opens > 0)
            {
                PlannedPause[] waits = opens > product.AvailableFrom ? [new(product.AvailableFrom, opens, awaited!.Id)] : [];
                absences.Add(new Absence(planned.Id, new Interval(0, opens), waits, IsPause: false));
            }

            // Pauses of one kind that follow on from each other are one absence, whichever parts they are for.
            var breaks = WithoutSlivers(planned.Pauses ?? []).GroupBy(pause => pause.HeldBack).SelectMany(kind => Interval
                .Join(kind.Select(pause => new Interval(Math.Max(opens, pause.Start), pause.End)))
                .Select(when => (When: when, Kind: kind)));
            foreach (var (when, kind) in breaks.Where(own => !own.When.IsEmpty).OrderBy(own => own.When.Start))
            {
                PlannedPause[] waits = [.. kind.Where(pause => pause.Start < when.End && pause.End > when.Start)];
                absences.Add(new Absence(planned.Id, when, waits, IsPause: !(planned.SellFrom >= when.End))
                {
                    Purpose = kind.Key ? HoldBackWords.Purpose(plan, waits) : "",
                    IsSoldOut = hasMeans && !kind.Key && new Interval(when.End, planned.SellUntil).IsEmpty,
                });
            }
        }

        return absences;
    }

    public string InWords(SeasonWords words)
    {
        if (Waits.Count == 0)
        {
            return $"{Product} is not on sale until its launch, {words.At(When.End)}.";
        }

        if (IsHeldBack)
        {
            string when = When.Start == 0 ? $"until {words.At(When.End)}" : words.During(When);
            return $"{Product} is held back {when}{Purpose}.";
        }

        // A special component has its product's id, and "Tour is out, waiting for Tour" would say nothing.
        string parts = Words.List(Waits.Select(wait => wait.Component == Product ? "its own part" : wait.Component).Distinct());
        if (IsSoldOut)
        {
            return $"{Product} sells out at {words.At(When.Start)}, for lack of {parts}.";
        }

        return IsPause
            ? $"{Product} is out {words.During(When)}, waiting for {parts}."
            : $"{Product} is not on sale until {words.At(When.End)}, waiting for {parts}.";
    }

    /// <summary>Counts a moment's wait for a part just after a hold-back as more of that hold-back.</summary>
    private static List<PlannedPause> WithoutSlivers(IEnumerable<PlannedPause> pauses)
    {
        const double Moment = 0.1;
        List<PlannedPause> kept = [];
        foreach (var pause in pauses)
        {
            if (kept is [.., { HeldBack: true } last] && pause is { HeldBack: false } && pause.End - last.End < Moment)
            {
                kept[^1] = last with { End = pause.End };
            }
            else
            {
                kept.Add(pause);
            }
        }

        return kept;
    }

    private static double FirstArrival(Component component) =>
        component.OnHand > 0 ? 0 : component.OnOrder.Select(order => order.At).Append(component.FirstDelivery).Min();
}
