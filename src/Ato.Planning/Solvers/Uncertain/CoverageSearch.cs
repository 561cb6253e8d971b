using Ato.Planning.Demand;

namespace Ato.Planning.Solvers.Uncertain;

/// <summary>Where one local search stands. It can be stored, and goes on in the same way wherever it is resumed.</summary>
internal sealed record Climb(Coverage Coverage, ulong[] RandomState, int TrialsLeft);

/// <summary>
/// A stochastic hill climb over coverages: it tries random changes, and keeps each that raises the score. The score is a sample
/// average approximation (Kleywegt, Shapiro and Homem-de-Mello, 2002) on fixed levels of demand, so it has no noise.
/// </summary>
internal sealed class CoverageSearch(UncertainModel model, OrderScorer scorer)
{
    /// <summary>A change that pays is applied again, up to this many times in all.</summary>
    private const int MostRepeats = 6;

    /// <summary>Once in this many trials, what no season uses is cut away.</summary>
    private const int TrialsPerTrim = 100;

    /// <summary>A gain below this part of the score is rounding.</summary>
    private const double NoGain = 1e-12;

    private Coverage coverage = new([], []);
    private Commitment? orders;
    private double[] meanUnits = [];
    private double score;

    /// <summary>Climbs until no trials are left or it must pause.</summary>
    /// <param name="mustPause">Is asked after each step, with the number of trials made so far.</param>
    public Climb Advance(Climb climb, Func<int, bool> mustPause)
    {
        ulong[] randomState = [.. climb.RandomState];
        var random = new RandomStream(randomState);
        Begin(climb.Coverage);
        int left = climb.TrialsLeft;
        while (left > 0)
        {
            int before = left;
            var change = new CoverageMoves(model.Season, model.Latest, coverage, meanUnits, random).Draw();
            bool pays = true;
            while (pays && before - left < MostRepeats)
            {
                pays = Try(change(coverage));
                left--;
            }

            if (orders is not null && (left <= 0 || before / TrialsPerTrim != left / TrialsPerTrim))
            {
                Try(scorer.Trim(coverage, orders), acceptsATie: true);
            }

            if (mustPause(climb.TrialsLeft - left))
            {
                break;
            }
        }

        return new Climb(coverage, randomState, Math.Max(0, left));
    }

    private void Begin(Coverage start)
    {
        coverage = start;
        orders = null;
        meanUnits = new double[start.SellUntil.Length];
        score = double.NegativeInfinity;
        Try(start);
    }

    private bool Try(Coverage trial, bool acceptsATie = false)
    {
        if (model.Buyer.Buy(trial) is not var (within, own))
        {
            return false;
        }

        double found = scorer.Score(own);
        double rounding = NoGain * Math.Abs(found);
        if (!(found - score > (acceptsATie ? -rounding : rounding)))
        {
            return false;
        }

        coverage = within;
        orders = own;
        meanUnits = [.. scorer.MeanUnits];
        score = found;
        return true;
    }
}
