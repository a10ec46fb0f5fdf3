using System.CommandLine;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Options;

/// <summary>What a DCP may take from elsewhere than the fit.</summary>
internal sealed class DcpArguments(Verb verb)
{
    private const string Straight = "straight";

    private readonly Option<string?> matrices = verb.Text(
        "--color-matrices-from",
        "FILE",
        "A DNG or DCP whose ColorMatrices the DCP takes, which keeps a converter's white balance as it was."
    );
    private readonly Option<string?> toneCurve = verb.Text(
        "--tone-curve",
        $"{Straight}|{ToneCurve.Adobe}|FILE",
        "The DCP's tone curve: Adobe's default, a DCP's, or a table of linear input and output [straight]."
    );

    public Option Curve => toneCurve;

    public Option[] All => [matrices, toneCurve];

    public BorrowedMatrices? ReadMatrices(Call call) =>
        call.Get(matrices) is { } path ? MatrixBorrowing.Read(path) : null;

    /// <summary>Null for the straight one.</summary>
    public ToneCurve? ReadToneCurve(Call call)
    {
        if (call.Get(toneCurve) is not { } text || text.Equals(Straight, StringComparison.OrdinalIgnoreCase))
            return null;

        bool isAdobe = text.Equals(ToneCurve.Adobe, StringComparison.OrdinalIgnoreCase);
        if (!isAdobe && !Path.Exists(text))
        {
            throw new InputException(toneCurve.Name, $"'{text}' is not {Straight}, {ToneCurve.Adobe} or a file")
            {
                Choices = [Straight, ToneCurve.Adobe],
            };
        }

        ToneCurve curve = isAdobe ? new ToneCurve(ToneCurve.Adobe) : ToneCurveFile.Read(text);
        Remarks.Assumed(
            toneCurve.Name,
            $"the DCP's curve is {curve.Describe()}. The errors are those before it, and the ICC profiles stay linear."
        );
        return curve;
    }
}
