using Ato.Planning.Customers;

namespace Ato.Planning.Solvers.Branching;

/// <summary>Saves and restores a relaxation between slices. A setting is stored as its end time, and is built again from the box.</summary>
internal sealed partial class Relaxation
{
    private RelaxationInProgress Save() => new(
        [.. phases],
        [.. unresolved.UnorderedItems.Select(item => item.Element)
            .Select(s => new SavedSpan(s.Start, s.First, s.End, s.Last, s.Setting.End))],
        [.. gaps.Select(gap => new SavedGap(gap.Start, gap.Setting.End))]);

    private void Restore(RelaxationInProgress saved, Func<double, Setting> settingUntil)
    {
        var settings = saved.Spans.Select(span => span.SettingEnd).Distinct().ToDictionary(end => end, settingUntil);
        Array.ForEach(saved.Phases, Keep);
        Array.ForEach(saved.Spans, span => Add(span.Start, span.First, span.End, span.Last, settings[span.SettingEnd]));
        Array.ForEach(saved.Gaps, gap => gaps.Enqueue(new Gap(gap.Start, settingUntil(gap.End))));
    }

    private sealed record RelaxationInProgress(Phase[] Phases, SavedSpan[] Spans, SavedGap[] Gaps);

    private sealed record SavedSpan(double Start, Offer First, double End, Offer Last, double SettingEnd);

    private sealed record SavedGap(double Start, double End);
}
