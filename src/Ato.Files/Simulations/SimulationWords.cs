using Ato.Files.Plans;

namespace Ato.Files.Simulations;

/// <summary>The sentences that every rendering of a simulation shares.</summary>
internal static class SimulationWords
{
    public static string Range(Simulation simulation)
    {
        string subject = simulation.ProfitOfAtoPlan is null ? "the plan" : "your own purchase list";
        var profit = simulation.Profit;
        return $"In 8 seasons of 10, {subject} earns between {Words.Whole(profit.P10)} and {PlanWords.Money(simulation.Plan, profit.P90)}.";
    }

    /// <summary>The mean beside what was planned, or beside that of ato's plan, and then the season profit if that differs.</summary>
    public static string[] Means(Simulation simulation) => [.. Compared(simulation), .. SeasonProfit(simulation)];

    private static string[] SeasonProfit(Simulation simulation)
    {
        var plan = simulation.Plan;
        if (plan.DistinctSeasonProfit() is not { } season)
        {
            return [];
        }

        string mean = PlanWords.Money(plan, simulation.Profit.Mean - (plan.Profit - season));
        return
        [
            "These profits are from here on, with stock and open orders already paid for. "
                + $"With those charged at their cost, the mean season profit is {mean}.",
        ];
    }

    private static string[] Compared(Simulation simulation)
    {
        var plan = simulation.Plan;
        string mean = $"Over {Words.Count(simulation.Runs, "season")} it earns {PlanWords.Money(plan, simulation.Profit.Mean)} on average";
        if (simulation.ProfitOfAtoPlan is not { } ato)
        {
            return [$"{mean}, against {(plan.HasMeans() ? "a mean of " : "")}{Words.Whole(plan.Profit)} planned."];
        }

        double gain = ato.Mean - simulation.Profit.Mean;
        string difference = gain switch
        {
            > 0 => $"{Words.Whole(gain)} more",
            < 0 => $"{Words.Whole(-gain)} less",
            _ => "the same",
        };
        return
        [
            $"{mean}.",
            $"In the same seasons ato's plan earns {PlanWords.Money(plan, ato.Mean)} on average, which is {difference}, and between "
                + $"{Words.Whole(ato.P10)} and {Words.Whole(ato.P90)} in 8 of 10.",
        ];
    }

    /// <summary>Half of the 95% confidence interval of the mean.</summary>
    public static double Precision(this Spread spread) => (spread.ConfidenceHigh - spread.ConfidenceLow) / 2;
}
