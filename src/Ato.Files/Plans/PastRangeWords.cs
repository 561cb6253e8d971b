namespace Ato.Files.Plans;

/// <summary>The sentences that compare a plan with keeping last season's range.</summary>
internal static class PastRangeWords
{
    /// <summary>A smaller difference in money or in customers is not worth telling.</summary>
    private const double Negligible = 0.5;

    /// <summary>Compares the profit, and then the volume. A plan with no past range has no sentences.</summary>
    public static string[] Of(Plan plan, Family family)
    {
        if (plan.PastRange is not { } past)
        {
            return [];
        }

        string onAverage = plan.HasMeans() ? " on average" : "";
        string until = family.SeasonLength is null ? $" until {new SeasonWords(family).At(past.Until)}" : "";
        string bought = plan.HasMeans() ? ", and buying for the forecast," : "";
        string earns = $"{(past.Profit < 0 ? "lose" : "earn")} {PlanWords.Money(plan, Math.Abs(past.Profit))}{onAverage}";
        string gain = Math.Abs(past.Gain) < Negligible
            ? "the same"
            : $"{Words.Whole(Math.Abs(past.Gain))}{Relative(past.Gain, past.Profit)} {(past.Gain > 0 ? "more" : "less")}";
        string limits = past.KeepsLimits ? "" : ", but it would pass the budget or a maxPurchase, so it is not an option";
        string units = Words.Whole(plan.Products.Sum(product => product.Units));
        string kept = Words.Whole(past.Products.Sum(product => product.Units));
        string forecast = plan.HasMeans() ? " if demand is just as forecast" : "";
        return
        [
            $"Keeping last season's range{until}{bought} would {earns}{limits}. This plan earns {gain}.",
            $"The plan sells {units} units{onAverage}, against {kept} for that range{forecast}.",
        ];
    }

    /// <summary>Says how many logit customers the plan loses if demand is just as forecast, in one sentence or none.</summary>
    public static IEnumerable<string> LostCustomers(Plan plan, Family family)
    {
        // Where parts or assembly are rationed the full range turns customers away too, so it is no measure of who would buy.
        if (!plan.IsLogit() || plan.Rationing is not null || plan.PastRange is not { } past)
        {
            yield break;
        }

        // The phases are counted, since the units of a plan for uncertain demand are means over other seasons too.
        double sold = plan.Phases.Sum(
            phase => phase.Shares.Values.Sum() * DemandChart.Customers(family, new Interval(phase.Start, phase.End)));
        double full = past.Products.Sum(product => product.Units);
        double lost = full - sold;
        string subject = plan.HasMeans() ? "If demand is just as forecast, the plan" : "The plan";
        yield return lost < Negligible
            ? $"{subject} loses none of the customers who would buy from the full range."
            : $"{subject} loses about {Words.Whole(Math.Round(RiskWords.About(lost)))} of the {Words.Whole(Math.Round(full))} customers "
                + $"who would buy from the full range ({Words.Percent(lost / full)}).";
    }

    private static string Relative(double gain, double profit) => profit > 0 ? $" ({Words.Percent(Math.Abs(gain) / profit)})" : "";
}
