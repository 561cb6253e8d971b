using Ato.Planning.Demand;
using Ato.Planning.Plans;
using Ato.Planning.Seasons;

namespace Ato.Planning.Tests;

public class ProfitCurveTests
{
    [Theory]
    [InlineData("planner/laptops")]
    [InlineData("limits/budget")]
    public void At_SevenPlays_ComesWithinAHundredthOfPlayingEveryLevel(string name)
    {
        var family = Repository.Case(name);
        var plan = family.Solve();
        var replay = Replay.Of(family, plan);
        var player = new Player(replay.Season);
        double[] levels = DemandLevels.Spread(demandCv: 0.2, count: 200);
        double[] played = replay.Profits(demandCv: 0.2, levels.Length);
        int plays = 0;

        double[] drawn = ProfitCurve.At(levels, plays: 7, level =>
        {
            plays++;
            return player.AccountOf(replay.Policy, new SeasonDraw(level)).Profit;
        });

        Assert.Equal(7, plays);
        Assert.Equal(played.Average(), drawn.Average(), 0.01 * plan.Profit);
        Assert.Equal(played[20], drawn[20], 0.01 * plan.Profit);
    }
}
