using Ato.Planning.Customers;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Weeks;

/// <summary>
/// Solves the programme over all offers, by column generation. After each solve it adds the offers that are best at the duals, until
/// they could add next to nothing.
/// </summary>
internal sealed class OfferGeneration(WeekProgramme programme, BestOffers offers, Func<Deadline> deadline)
{
    /// <summary>The rounds end when all further offers together could add less than this part of the profit.</summary>
    private const double Converged = 1e-6;

    /// <summary>From this round on they also end at the second part, since the last digits may come very slowly.</summary>
    private const int PatientRounds = 12;
    private const double NearlyConverged = 1e-4;

    private const int MostRounds = 200;

    /// <summary>How the last <see cref="Solve"/> has ended. It is <see cref="ProgrammeStatus.Interrupted"/> if time ran out.</summary>
    public ProgrammeStatus Status { get; private set; }

    /// <summary>Gives each stage all of its products as an offer, and its best offer if nothing were scarce.</summary>
    public void Seed(IReadOnlyList<int[]> plainOffers)
    {
        foreach (var (rows, plain) in programme.Stages.Zip(plainOffers))
        {
            rows.Mix.Add(plain);
            rows.Mix.Add(rows.Stage.Forced);
        }
    }

    /// <summary>Solves under some choices. Each step is one call of the solver, and says whether it has given a solution.</summary>
    /// <param name="isHasty">Whether to do without the last digits from the first round on.</param>
    public IEnumerable<bool> Solve(Choices choices, bool isHasty = false)
    {
        programme.Restrict(choices);
        for (int round = 1; round <= MostRounds; round++)
        {
            while ((Status = programme.Solve(deadline())) == ProgrammeStatus.Interrupted)
            {
                yield return false;
            }

            yield return Status == ProgrammeStatus.Optimal;
            double tolerance = (round < PatientRounds && !isHasty ? Converged : NearlyConverged) * Math.Abs(programme.Profit);
            if (Status != ProgrammeStatus.Optimal || !AddOffers(choices, tolerance))
            {
                yield break;
            }
        }
    }

    /// <summary>Returns false if there are none to add, or they could add no more than the tolerance.</summary>
    private bool AddOffers(Choices choices, double tolerance)
    {
        List<(StageRows Rows, double[] Margins, bool[] IsAllowed, Offer Best)> gaining = [];
        double gain = 0;
        foreach (var rows in programme.Stages)
        {
            var stage = rows.Stage;
            double[] margins = rows.Margins();
            bool[] isAllowed = stage.AllowedUnder(choices);
            var steady = new Margins(margins, holding: new double[margins.Length]);
            if (offers.At(stage.Choice, steady, isAllowed, stage.Forced, time: 0, deadline()) is not { } best)
            {
                Status = ProgrammeStatus.Interrupted;
                return false;
            }

            if (stage.Customers * (best.Rate.Initial - rows.Rate) is var own && own > tolerance / programme.Stages.Length)
            {
                gain += own;
                gaining.Add((rows, margins, isAllowed, best));
            }
        }

        bool isNew = false;
        foreach (var (rows, margins, isAllowed, best) in gain > tolerance ? gaining : [])
        {
            isNew |= rows.Mix.AddNeighbours(margins, rows.Rate, isAllowed) | rows.Mix.Add(best.Positions);
        }

        return isNew;
    }
}
