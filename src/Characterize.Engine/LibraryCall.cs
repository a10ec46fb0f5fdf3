using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Workflows;

namespace Characterize.Engine;

/// <summary>
/// What every call of the library shares: its own account of inputs, and messages in a program's words.
/// </summary>
internal static class LibraryCall
{
    /// <summary>The property that stands for each flag. The other flags are said in plain words.</summary>
    public static Wording Wording { get; } =
        new(
            new Dictionary<string, string>
            {
                [OptionWords.Shot] = $"a {nameof(ChartShot)}",
                ["--under"] = Of<ChartShot>(nameof(ChartShot.Light)),
                ["--dark"] = Of<ChartShot>(nameof(ChartShot.Darks)),
                ["--flat"] = Of<ChartShot>(nameof(ChartShot.Flats)),
                ["--corners"] = Of<ChartShot>(nameof(ChartShot.Corners)),

                ["--chart"] = Of<Characterizer>(nameof(Characterizer.Chart)),
                ["--reference"] = Of<Characterizer>(nameof(Characterizer.Reference)),
                ["--camera"] = Of<Characterizer>(nameof(Characterizer.Camera)),
                ["--name"] = Of<Characterizer>(nameof(Characterizer.ProfileName)),
                ["--copyright"] = Of<Characterizer>(nameof(Characterizer.Copyright)),
                ["--for"] = Of<Characterizer>(nameof(Characterizer.DcpLights)),

                ["--raw-size"] = Of<RawFormat>(nameof(RawFormat.Size)),
                ["--raw-bits"] = Of<RawFormat>(nameof(RawFormat.Bits)),
                ["--raw-packing"] = Of<RawFormat>(nameof(RawFormat.Packing)),
                ["--raw-stride"] = Of<RawFormat>(nameof(RawFormat.Stride)),
                ["--raw-offset"] = Of<RawFormat>(nameof(RawFormat.Offset)),
                ["--cfa"] = Of<RawFormat>(nameof(RawFormat.ColorFilter)),
                ["--black"] = Of<RawFormat>(nameof(RawFormat.Black)),
                ["--white"] = Of<RawFormat>(nameof(RawFormat.White)),
                ["--transfer"] = Of<RawFormat>(nameof(RawFormat.Transfer)),

                ["--neutral"] = Of<SpectralOptions>(nameof(SpectralOptions.Neutral)),
            }
        );

    /// <summary>What became of earlier results in the output folder, during the call in progress.</summary>
    public static Finding[] OutputFindings => Wording.Of(InputAccount.Current.OutputFindings);

    /// <param name="work">The job.</param>
    /// <param name="refusal">The result that says why a capture cannot be used, from the findings.</param>
    /// <param name="cancel">Stops the job.</param>
    public static T Run<T>(Func<T> work, Func<Finding[], T> refusal, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        using InputAccount inputs = InputAccount.Begin();
        try
        {
            return work();
        }
        catch (InputException error)
        {
            string subject = Path.Exists(error.Subject) ? error.Subject : Wording.Of(error.Subject);
            throw new InputException(subject, Wording.Of(error.Cause));
        }
        catch (Exception error) when (UnusableCaptureException.FindingsIn(error) is { } findings)
        {
            return refusal(Wording.Of([.. inputs.RemarksBeside(findings), .. findings]));
        }
    }

    private static string Of<T>(string property) => $"{typeof(T).Name}.{property}";
}
