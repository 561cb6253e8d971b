using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Branching;

/// <summary>
/// Looks for good plans by going from each box into its child with the highest bound, until that holds no better plan. It then starts
/// again from the best box that it passed by. A search by best bound alone finds its good plans only near its end. This proves nothing.
/// </summary>
internal static class Dive
{
    public static void Run(IBoxSolver solver, Incumbent incumbent, Deadline deadline, int mostBoxes)
    {
        var whole = new Node(double.PositiveInfinity, []);
        List<SolvedBox> passedBy = [];
        var next = new SolvedBox(whole, solver.Solve(whole, null));
        for (int boxes = 1; next is not null && boxes < mostBoxes && !deadline.IsOver;)
        {
            var (box, result) = next;
            List<SolvedBox> children = [];
            foreach (var decision in result.Children ?? [])
            {
                var child = new Node(result.Bound, [.. box.Branches, decision]);
                children.Add(new SolvedBox(child, solver.Solve(child, result.WarmStart)));
                boxes++;
            }

            passedBy.AddRange(children);
            next = Best(children) ?? Best(passedBy);
            passedBy.Remove(next!);
        }

        SolvedBox? Best(List<SolvedBox> boxes) => boxes.Where(own => own.Result.Bound > incumbent.Cutoff).MaxBy(own => own.Result.Bound);
    }

    private sealed record SolvedBox(Node Box, BoxResult Result);
}
