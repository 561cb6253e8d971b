namespace Ato.Files.Plans;

/// <summary>Tells those who sell what to keep off sale, and what to sell only up to a quota.</summary>
internal static class HoldBackWords
{
    /// <summary>A product with more stretches than this has them summed up, and the schedule gives each.</summary>
    private const int MostStretches = 3;

    /// <summary>Gives a line for each product that has a hold-back or a quota, with the most revenue first.</summary>
    public static string[] Of(Plan plan, Family family)
    {
        var times = new SeasonWords(family);
        var quotas = Quota.Of(plan);
        var lines = plan.Products
            .OrderByDescending(product => product.Units * product.Price)
            .Select(product => string.Join(' ', Sentences(plan, product, [.. quotas[product.Id]], times)));
        return [.. lines.Where(line => line.Length > 0)];
    }

    /// <summary>Says which parts some hold-backs save, and whether they free assembly, as a clause. It is empty if neither.</summary>
    public static string Purpose(Plan plan, IReadOnlyList<PlannedPause> holdBacks)
    {
        List<string> kept = [.. holdBacks.Select(pause => pause.Component).Where(id => id.Length > 0).Distinct()];
        if (holdBacks.Any(pause => pause.Component.Length == 0 && IsAssemblyFull(plan, (pause.Start + pause.End) / 2)))
        {
            kept.Add("assembly time");
        }

        return kept.Count > 0 ? $", to keep {Words.List(kept)} for sales that earn more" : "";
    }

    private static bool IsAssemblyFull(Plan plan, double time) =>
        plan.Schedule?.FirstOrDefault(entry => entry.End > time)?.IsFull() == true;

    private static IEnumerable<string> Sentences(Plan plan, PlannedProduct product, Quota[] quotas, SeasonWords times)
    {
        var pauses = product.Pauses ?? [];
        PlannedPause[] held = [.. pauses.Where(pause => pause.HeldBack)];
        if (held.Length > 0)
        {
            // It is off sale all the same while it waits for a part between two hold-backs, so those are told as one.
            var spells = Interval.Join(pauses.Select(pause => new Interval(pause.Start, pause.End)))
                .Select(spell => held.Where(pause => pause.Start >= spell.Start && pause.End <= spell.End).ToList())
                .Where(own => own.Count > 0)
                .Select(own => new Interval(own.Min(pause => pause.Start), own.Max(pause => pause.End)));
            yield return $"Hold {product.Id} back {When([.. spells], times)}{Purpose(plan, held)}.";
        }

        if (quotas.Length > 0)
        {
            string sell = held.Length > 0 ? "Sell" : $"Of {product.Id}, sell";
            Quota[][] told = quotas.Length > MostStretches ? [quotas] : [.. quotas.Chunk(1)];
            var limits = told.Select(own => $"{Quota.InWords(own, plan.TimeUnit)} {When([.. own.Select(quota => quota.When)], times)}");
            yield return $"{sell} {Words.List(limits, MostStretches)}.";
        }
    }

    private static string When(List<Interval> stretches, SeasonWords times) => stretches.Count > MostStretches
        ? $"in {Words.Count(stretches.Count, "spell")} {times.During(new Interval(stretches[0].Start, stretches[^1].End))}"
        : Words.List(stretches.Select(when => when.Start == 0 ? $"until {times.At(when.End)}" : times.During(when)), MostStretches);
}
