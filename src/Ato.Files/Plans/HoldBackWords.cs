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
            .Select(product => string.Join(' ', Sentences(product, [.. quotas[product.Id]], times, plan.TimeUnit)));
        return [.. lines.Where(line => line.Length > 0)];
    }

    /// <summary>", to save motor for other products", or nothing if the hold-backs save no part.</summary>
    public static string Purpose(IEnumerable<PlannedPause> holdBacks) =>
        holdBacks.Select(pause => pause.Component).Where(id => id.Length > 0).Distinct().ToList() is { Count: > 0 } parts
            ? $", to keep {Words.List(parts)} for sales that earn more"
            : "";

    private static IEnumerable<string> Sentences(PlannedProduct product, Quota[] quotas, SeasonWords times, string? timeUnit)
    {
        PlannedPause[] held = [.. (product.Pauses ?? []).Where(pause => pause.HeldBack)];
        if (held.Length > 0)
        {
            var stretches = Interval.Join(held.Select(pause => new Interval(pause.Start, pause.End)));
            yield return $"Hold {product.Id} back {When(stretches, times)}{Purpose(held)}.";
        }

        if (quotas.Length > 0)
        {
            string when = When([.. quotas.Select(quota => quota.When)], times);
            yield return $"Sell {Quota.InWords(quotas, timeUnit)} of {(held.Length > 0 ? "it" : product.Id)} {when}.";
        }
    }

    private static string When(List<Interval> stretches, SeasonWords times) => stretches.Count > MostStretches
        ? $"in {Words.Count(stretches.Count, "spell")} {times.During(new Interval(stretches[0].Start, stretches[^1].End))}"
        : Words.List(stretches.Select(when => when.Start == 0 ? $"until {times.At(when.End)}" : times.During(when)), MostStretches);
}
