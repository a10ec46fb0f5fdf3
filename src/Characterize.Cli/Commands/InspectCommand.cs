using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Files;
using Characterize.Engine.Reports;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class InspectCommand : Verb
{
    /// <summary>About a screenful of colours. The JSON has them all.</summary>
    private const int MostShown = 48;

    private readonly Argument<string> file;
    private readonly CaptureArguments capture;

    public InspectCommand()
        : base("inspect", "Tells what a file is understood to be.", "inspect examples/shoot/A.dng")
    {
        file = Input("FILE", "Any input.");
        capture = new CaptureArguments(this);
        Counting = new CountingArguments(this, takesSensitivities: true);
    }

    public override void Account(Call call, IdleOptions idle)
    {
        capture.Account(idle);
        idle.UnusedUnless(Encounter.Capture, [.. capture.Storage, .. capture.Curves], "the file is not a capture");
    }

    public override Exit Run(Call call)
    {
        Inspection found = Inspection.Of(call.Get(file), capture.Read(call));
        call.Terminal.Result(found, () => Describe(found));
        return Exit.Done;
    }

    private static IEnumerable<Block> Describe(Inspection found)
    {
        yield return new Heading($"{found.File}: {found.Kind}");
        yield return Grid.Facts([.. found.Facts.Select(fact => (fact.Key, (string?)fact.Value))]);
        if (found.Colors is { Length: > 0 } colors)
            yield return ColorTable(colors);
        foreach (string note in found.Notes)
            yield return new Paragraph(note);
    }

    private static Grid ColorTable(InspectedColor[] colors)
    {
        static string[] Row(InspectedColor color) => [color.Name, .. Blocks.Cells(color.Lab.Vector, 2)];

        InspectedColor[] shown = [.. colors.Take(MostShown)];
        string firstHeading = shown.Length < colors.Length ? $"The first {MostShown}" : "Patch";
        return new Grid([firstHeading, "L*", "a*", "b*"], [.. shown.Select(Row)])
        {
            Swatches = [.. shown.Select(color => Swatch.Of(color.Lab, Xyz.D50.ToChromaticity()))],
        };
    }
}
