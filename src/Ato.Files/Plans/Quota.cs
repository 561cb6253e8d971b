namespace Ato.Files.Plans;

/// <summary>A stretch of the schedule in which a product sells, but only up to a limit.</summary>
/// <param name="Least">Its lowest limit for one time unit.</param>
internal sealed record Quota(string Product, Interval When, double Least, double Most)
{
    /// <summary>Lists each product's stretches in order of time. A plan with no schedule has none.</summary>
    public static ILookup<string, Quota> Of(Plan plan)
    {
        List<Quota> quotas = [];
        Dictionary<string, int> newest = [];
        foreach (var entry in plan.Schedule ?? [])
        {
            foreach (var (id, product) in entry.Products.Where(own => own.Value.Quota > 0))
            {
                double rate = product.Quota!.Value / Math.Max(1, entry.End - entry.Start);
                if (newest.TryGetValue(id, out int at) && quotas[at] is var last && new Interval(last.When.End, entry.Start).IsEmpty)
                {
                    quotas[at] = new Quota(id, last.When with { End = entry.End }, Math.Min(last.Least, rate), Math.Max(last.Most, rate));
                }
                else
                {
                    newest[id] = quotas.Count;
                    quotas.Add(new Quota(id, new Interval(entry.Start, entry.End), rate, rate));
                }
            }
        }

        return quotas.ToLookup(quota => quota.Product);
    }

    /// <summary>"at most 40 a week", or "at most 30 to 45 a week".</summary>
    public static string InWords(IEnumerable<Quota> quotas, string? timeUnit)
    {
        string least = Units(quotas.Min(quota => quota.Least));
        string most = Units(quotas.Max(quota => quota.Most));
        return $"at most {(least == most ? most : $"{least} to {most}")} {(timeUnit == "hour" ? "an" : "a")} {timeUnit ?? "time unit"}";
    }

    /// <summary>Nobody sells a part of a unit, so a decimal is shown only where a whole number would mislead.</summary>
    public static string Units(double units) => Words.Number(Math.Round(units, Math.Abs(units) < 0.95 ? 1 : 0));
}
