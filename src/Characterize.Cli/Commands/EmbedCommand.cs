using System.CommandLine;
using Characterize.Engine.Reports;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class EmbedCommand : Verb
{
    private readonly Argument<string> profile;
    private readonly Argument<string[]> files;
    private readonly Option<string?> output;

    public EmbedCommand()
        : base(
            "embed",
            "Makes copies of DNGs that carry a profile.",
            "embed out/profile.dcp in.dng -o profiled.dng",
            readsTables: false
        )
    {
        profile = Input("PROFILE", "A DCP, a DNG or a profile.json.");
        files = Inputs("DNG", "The files to copy.");
        output = Output("OUT.dng|DIR", "The copy, or a folder for several.", required: true);
    }

    public override Exit Run(Call call)
    {
        Embedding result = Embedding.Run(call.Get(profile), call.Get(files), call.Get(output)!, call.Cancel);
        call.Terminal.Result(result, () => result.Files.Select(path => new Paragraph($"Wrote {path}")));
        call.Terminal.Tell(result.Findings);
        return Exit.Done;
    }
}
