using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Branching;

/// <summary>
/// Branch and bound (Land and Doig, 1960) over the boxes of one chunk, best bound first, on any number of threads. A box is closed
/// when its bound does not pass the incumbent's cutoff. When no box is open, the highest closed bound proves the incumbent.
/// </summary>
internal sealed class BranchAndBound(Incumbent incumbent, SearchTerms terms, Stint stint)
{
    /// <summary>Past this many open boxes, new ones get no warm start. That keeps a long search small in memory.</summary>
    private const int MostWarmStarts = 2_000;

    // The queue is also the lock for the fields below it.
    private readonly PriorityQueue<OpenBox, double> open = new();
    private readonly List<Worker> busy = [];
    private double closedBound = double.NegativeInfinity;
    private long boxesSolved;
    private bool isStopping;
    private bool wasInterrupted;

    /// <summary>Returns a search that has not begun: one box that holds every plan.</summary>
    public static SearchState Start(FoundPlan? firstPlan, double firstBound) => SearchState.Of(new Node(firstBound, []), firstPlan);

    /// <param name="boxesOnOneThread">
    /// This many boxes are solved before other threads join in. A search that ends within them takes the same path on any machine.
    /// </param>
    public SearchState Run(SearchState chunk, Func<Stint, IBoxSolver> newSolver, int boxesOnOneThread = 0)
    {
        open.EnqueueRange(chunk.Open.Cast<Node>().Select(box => (new OpenBox(box, null), box.Priority)));
        terms.Meter?.Follow(Figures);
        int threads = terms.Threads;
        if (threads > 1 && boxesOnOneThread > 0)
        {
            Work(newSolver, boxesOnOneThread);
            isStopping = MustStop();
        }

        Threads.Run(threads, () => Work(newSolver, long.MaxValue));
        List<Node> rest = [];
        foreach (var (left, _) in open.UnorderedItems)
        {
            if (!TryClose(left.Box.Bound))
            {
                rest.Add(left.Box);
            }
        }

        return new SearchState(incumbent.Best, IfFinite(closedBound), boxesSolved, rest) { Pace = terms.Watch?.Pace };
    }

    private static double? IfFinite(double value) => double.IsFinite(value) ? value : null;

    private bool MustStop() =>
        wasInterrupted || stint.IsOver || terms.Watch?.HasStalled(boxesSolved, incumbent.Best, BoundOfBoxes) == true;

    private (double? Profit, double? Bound) Figures()
    {
        lock (open)
        {
            double? profit = incumbent.Best?.Profit;
            return (profit, IfFinite(Math.Max(BoundOfBoxes(), profit ?? double.NegativeInfinity)));
        }
    }

    /// <summary>Returns the highest bound of any box: closed, open or in hand.</summary>
    private double BoundOfBoxes()
    {
        double bound = closedBound;
        if (open.TryPeek(out var first, out _))
        {
            // A box that has been begun stands first whatever its bound.
            bound = Math.Max(bound, first.Box.Checkpoint is null ? first.Box.Bound : open.UnorderedItems.Max(own => own.Element.Box.Bound));
        }

        return busy.Aggregate(bound, (highest, worker) => Math.Max(highest, worker.Bound));
    }

    private void Work(Func<Stint, IBoxSolver> newSolver, long mostBoxes)
    {
        try
        {
            var own = stint.Resumable();
            var worker = new Worker();
            while (Take(worker, mostBoxes) is { } next)
            {
                var solver = worker.Solver ??= newSolver(own);
                var (result, checkpoint) = own.Checkpoints.Run(next.Box.Checkpoint, () => solver.Solve(next.Box, next.WarmStart));
                Record(worker, next, result ?? BoxResult.Unfinished(solver.Interrupt()), checkpoint);
            }
        }
        finally
        {
            lock (open)
            {
                isStopping = true;
                Monitor.PulseAll(open);
            }
        }
    }

    /// <summary>Returns the next box, waiting while other threads may still add some. Returns null when this thread is to stop.</summary>
    private OpenBox? Take(Worker worker, long mostBoxes)
    {
        lock (open)
        {
            while (!isStopping && boxesSolved < mostBoxes && !terms.MustPause(stint, boxesSolved, open.Count))
            {
                if (open.TryDequeue(out var next, out _))
                {
                    if (!TryClose(next.Box.Bound))
                    {
                        worker.Box = next.Box;
                        busy.Add(worker);
                        return next;
                    }
                }
                else if (busy.Count > 0)
                {
                    Monitor.Wait(open);
                }
                else
                {
                    break;
                }
            }

            return null;
        }
    }

    private void Record(Worker worker, OpenBox solved, BoxResult result, Checkpoint? checkpoint)
    {
        var box = solved.Box with { Bound = Math.Min(solved.Box.Bound, result.Bound), Checkpoint = checkpoint };
        lock (open)
        {
            busy.Remove(worker);
            if (result.Children is { } children)
            {
                boxesSolved++;
                Branch(box, children, result.WarmStart);
            }
            else
            {
                wasInterrupted = true;
                open.Enqueue(solved with { Box = box }, box.Priority);
            }

            isStopping |= MustStop();
            Monitor.PulseAll(open);
        }
    }

    private void Branch(Node parent, BranchingDecision[] children, object? warmStart)
    {
        if (children.Length == 0)
        {
            closedBound = Math.Max(closedBound, parent.Bound);
        }

        foreach (var decision in children)
        {
            var child = new Node(parent.Bound, [.. parent.Branches, decision]);
            open.Enqueue(new OpenBox(child, open.Count < MostWarmStarts ? warmStart : null), child.Priority);
        }
    }

    private bool TryClose(double bound)
    {
        if (bound > incumbent.Cutoff)
        {
            return false;
        }

        closedBound = Math.Max(closedBound, bound);
        return true;
    }

    private sealed record OpenBox(Node Box, object? WarmStart);

    /// <summary>One thread's solver, and the box that it has in hand.</summary>
    private sealed class Worker
    {
        public IBoxSolver? Solver { get; set; }
        public Node? Box { get; set; }

        /// <summary>Only the first box asks its solver. Later, that may still hold the bound of the box before.</summary>
        public double Bound => Box!.Branches.Count == 0 && Solver is { } solver ? Math.Min(Box.Bound, solver.BoundSoFar) : Box.Bound;
    }
}
