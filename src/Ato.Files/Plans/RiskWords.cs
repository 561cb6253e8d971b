namespace Ato.Files.Plans;

/// <summary>The sentences about what an error in the forecast does to a plan.</summary>
internal static class RiskWords
{
    /// <summary>The error of a good forecast, at which a plan for known demand is tried.</summary>
    private const double UsualDemandCv = 0.2;

    /// <summary>A logit plan's seasons slow with the square of its products. With more, trying it would outlast a short search.</summary>
    private const int MostLogitProductsTried = 600;

    public static string[] Outlook(Plan plan, Family family)
    {
        if (plan.Risk is { } risk)
        {
            return
            [
                $"With a forecast that is typically {Words.Percent(risk.DemandCv)} off, this plan earns {Range(plan, risk)}",
                $"The plan for known demand promises {Words.Whole(risk.KnownDemandProfit)}, but in the same seasons it earns "
                    + Range(plan, risk.KnownDemandPlan),
            ];
        }

        if (plan.HasMeans() || plan.Products.All(product => product.SellUntil == 0))
        {
            return [];
        }

        string advice = $"set the forecast error (demandCv) to {Words.Number(UsualDemandCv)}.";
        if (plan.IsLogit() && plan.Products.Count(product => product.SellUntil > 0) > MostLogitProductsTried)
        {
            return [$"This plan assumes that demand is known. To plan for a forecast that may be off, {advice}"];
        }

        var range = RiskAnalysis.RangeOf(family, plan, UsualDemandCv);
        string mean = $"{(range.Mean < 0 ? "loses" : "earns")} about {PlanWords.Money(plan, About(Math.Abs(range.Mean)))}";
        string badSeason = $"{(range.P10 < 0 ? "loses over" : "earns under")} {Words.Whole(About(Math.Abs(range.P10)))}";
        return
        [
            $"This plan assumes that demand is known. If the forecast is typically {Words.Percent(UsualDemandCv)} off, it {mean} "
                + $"on average, and 1 season in 10 {badSeason}. To plan for that, {advice}",
        ];
    }

    /// <summary>Whether the plan is a purchase for uncertain demand or a planner's own list, whose figures are means.</summary>
    public static bool HasMeans(this Plan plan) => plan.Risk is not null || plan.Components.Any(component => component.Keep is not null);

    /// <summary>Rounds an estimate to three digits, so that it does not look exact.</summary>
    public static double About(double amount)
    {
        if (amount == 0)
        {
            return 0;
        }

        double unit = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(amount))) - 2);
        return unit * Math.Round(amount / unit);
    }

    /// <summary>Says how many seasons lose money, as a clause.</summary>
    public static string Losses(double chance) => chance > 0 ? $"{Words.Percent(chance)} lose money" : "none loses money";

    private static string Range(Plan plan, ProfitRange range) =>
        $"{PlanWords.Money(plan, range.Mean)} on average. 8 seasons in 10 earn between {Words.Whole(range.P10)} and "
        + $"{Words.Whole(range.P90)}, and {Losses(range.ChanceOfLoss)}.";
}
