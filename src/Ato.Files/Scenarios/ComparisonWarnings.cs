using Ato.Files.Plans;

namespace Ato.Files.Scenarios;

/// <summary>What to know before trusting a comparison: the warnings of the family, of the base's plan and of the scenarios.</summary>
internal static class ComparisonWarnings
{
    /// <summary>Picks what a row keeps. The base keeps all, and a scenario only its first new one, since there may be thousands.</summary>
    /// <param name="before">The rows so far.</param>
    public static string[]? ToKeep(Plan? plan, Family family, IReadOnlyList<ComparisonRow> before)
    {
        var own = (plan?.Warnings ?? []).Except(family.Warnings);
        string[] kept = before.Count == 0 ? [.. own] : [.. own.Except(before[0].Warnings ?? []).Take(1)];
        return kept.Length > 0 ? kept : null;
    }

    /// <param name="rows">The base, then each scenario.</param>
    public static IEnumerable<string> Of(Family family, IReadOnlyList<ComparisonRow> rows)
    {
        var ofBase = rows.Take(1).SelectMany(row => row.Warnings ?? []).Select(warning => $"Base: {warning}");
        return family.Warnings.Concat(ofBase).Concat(OfScenarios([.. rows.Skip(1)]));
    }

    private static IEnumerable<string> OfScenarios(ComparisonRow[] scenarios)
    {
        int failed = scenarios.Count(row => row.Result.Profit is null);
        if (failed > 0)
        {
            yield return $"No plan was found for {Words.Count(failed, "scenario")}. The table says why.";
        }

        // A plan for uncertain demand, which has a P10, has this status however long its search runs. A small gap is no news.
        int unproven = scenarios.Count(row => row is { Result.Status: "feasible", P10: null, Gap: not <= Profits.SmallGap });
        if (unproven > 0)
        {
            yield return $"The best plan is not proven in {Words.Count(unproven, "scenario")}. "
                + "A small change in profit may come from the search.";
        }

        if (Array.FindAll(scenarios, row => row.Warnings is not null) is [var first, ..] warned)
        {
            yield return $"There are other warnings in {Words.Count(warned.Length, "scenario")}, which the JSON lists with each plan. "
                + $"In {Words.Quote(first.Result.Name)}: {first.Warnings![0]}";
        }
    }
}
