using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Reports;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class InspectCommand : Verb
{
    private const int MostShown = 48;

    private readonly Argument<string> file;
    private readonly CaptureArguments capture;

    public InspectCommand()
        : base("inspect", "Tells what a file is understood to be.", "inspect examples/shoot/A.dng") =>
        (file, capture) = (Input("FILE", "Any input."), new(this));

    public override Exit Run(Call call)
    {
        Inspection found = Inspection.Of(call.Get(file), capture.Read(call));
        InspectedColor[] shown = [.. (found.Colors ?? []).Take(MostShown)];
        call.Terminal.Result(found, () =>
            [
                new Heading($"{found.File}: {found.Kind}"),
                Grid.Facts([.. found.Facts.Select(fact => (fact.Key, (string?)fact.Value))]),
                .. shown.Length == 0
                    ? []
                    : (Block[])
                        [
                            new Grid(
                                [
                                    shown.Length < found.Colors!.Length ? $"The first {MostShown}" : "Patch",
                                    "L*",
                                    "a*",
                                    "b*",
                                ],
                                [.. shown.Select(color => (string[])[color.Name, .. Blocks.Cells(color.Lab.Vector, 2)])]
                            )
                            {
                                Swatches = [.. shown.Select(color => Swatch.Of(color.Lab, Xyz.D50.ToChromaticity()))],
                            },
                        ],
                .. found.Notes.Select(note => new Paragraph(note)),
            ]
        );
        return Exit.Done;
    }
}
