using System.Globalization;
using Microsoft.Extensions.Configuration;

namespace Ato.Workflows.Runs;

/// <summary>
/// What an operator may set. Both hosts read the section <c>Ato</c>, so the environment has names such as <c>Ato__SliceSeconds</c>.
/// </summary>
internal sealed record WorkflowSettings
{
    /// <summary>The nightly timer's NCRONTAB expression. It stands outside the section because a trigger's binding names it.</summary>
    public const string Schedule = "NightlySchedule";

    /// <summary>The memory that is left to the Functions host, the runtime, request bodies and results.</summary>
    private const int OtherMegabytes = 1_024;

    /// <summary>The longest that any step computes before it hands back its rest. Runs that compete for a worker share it.</summary>
    public TimeSpan Slice { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>The memory of one worker: in Azure, the instance's size.</summary>
    public double MemoryMegabytes { get; init; } = 2_048;

    /// <summary>The memory that searches may hold together. One search always runs, whatever its size.</summary>
    public long SearchBytes => (long)Math.Max(0, MemoryMegabytes - OtherMegabytes) << 20;

    /// <summary>The time limit in seconds for dropped files, which have no other way to be given one. Null keeps the default.</summary>
    public double? DropTimeLimit { get; init; }

    /// <summary>Every deployment writes the default's 600 s into its settings, so only another value is a limit of its own.</summary>
    public double? OwnDropTimeLimit => DropTimeLimit == SolveOptions.DefaultTimeLimit.TotalSeconds ? null : DropTimeLimit;

    /// <summary>How long a finished run is kept, unless it holds a current plan.</summary>
    public TimeSpan Retention { get; init; } = TimeSpan.FromDays(30);

    /// <summary>Families that the nightly job has in hand at once, and runs that it looks at in one step of its clean-up.</summary>
    public int PageSize { get; init; } = 50;

    public static WorkflowSettings From(IConfiguration configuration)
    {
        var defaults = new WorkflowSettings();
        return new WorkflowSettings
        {
            Slice = TimeSpan.FromSeconds(Read("SliceSeconds", least: 0.01, most: 600) ?? defaults.Slice.TotalSeconds),
            MemoryMegabytes = Read("MemoryMegabytes", least: 512, most: 1_048_576) ?? defaults.MemoryMegabytes,
            DropTimeLimit = Read("DropTimeLimitSeconds", least: 1, most: RunOptions.LongestTimeLimit),
            Retention = TimeSpan.FromDays(Read("RetentionDays", least: 1, most: 36_500) ?? defaults.Retention.TotalDays),
        };

        double? Read(string key, double least, double most)
        {
            if (configuration[$"Ato:{key}"] is not { Length: > 0 } text)
            {
                return null;
            }

            if (double.TryParse(text, CultureInfo.InvariantCulture, out double value) && value >= least && value <= most)
            {
                return value;
            }

            throw new InvalidInputException(
                $"Ato__{key}",
                $"The setting must be a number from {Words.Number(least)} to {Words.Number(most)}, but is {Words.Quote(text)}.");
        }
    }
}
