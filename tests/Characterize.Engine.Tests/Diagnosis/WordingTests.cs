using System.Text.RegularExpressions;
using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Tests.Diagnosis;

public sealed class WordingTests
{
    private static readonly Regex Flag = new(@"(?<![\w-])--[a-z][a-z0-9-]*");

    [Fact]
    public void EveryFlagInTheEngineHasItsWords()
    {
        string[] flags = [.. TextsWithFlags().SelectMany(text => Flag.Matches(text), (_, flag) => flag.Value)];

        Assert.Contains("--cfa", flags);
        Assert.Empty(flags.Except(OptionWords.ByFlag.Keys));
    }

    [Fact]
    public void NoFlagIsLeftInAnyOfTheEnginesTexts() => Assert.All(TextsWithFlags(), text =>
        {
            Assert.DoesNotMatch(Flag, Wording.Plain.Of(text));
            Assert.DoesNotMatch(Flag, LibraryCall.Wording.Of(text));
        });

    [Theory]
    [InlineData(
        "Give --black 64.5, or a frame shot with the lens capped as --dark.",
        "Give the black level 64.5, or a frame shot with the lens capped as a dark frame.",
        "Give RawFormat.Black = 64.5, or a frame shot with the lens capped as ChartShot.Darks."
    )]
    [InlineData("Or give a --flat field.", "Or give a flat field.", "Or give a flat field (ChartShot.Flats).")]
    [InlineData("Name it with --camera.", "Name it.", "Name it with Characterizer.Camera.")]
    [InlineData("Give --camera NAME.", "Give the camera's name.", "Give Characterizer.Camera.")]
    [InlineData("--cfa: no effect.", "The colour filter order: no effect.", "RawFormat.ColorFilter: no effect.")]
    [InlineData(
        "--raw-size 640x480 --raw-packing packed would fit.",
        "The size 640x480 and the packing packed would fit.",
        "RawFormat.Size = 640x480 and RawFormat.Packing = packed would fit."
    )]
    [InlineData(
        "Name it: --under 3200K \"a 1.dng\" --for A --for D65. Then retry.",
        "Name it: the light 3200K for \"a 1.dng\" and a profile for A and D65. Then retry.",
        "Name it: ChartShot.Light = 3200K for \"a 1.dng\" and Characterizer.DcpLights = A and D65. Then retry."
    )]
    [InlineData(
        "Give --chart it8 --reference FILE, where FILE is the maker's.",
        "Give the chart's name it8 and the reference FILE, where FILE is the maker's.",
        "Give Characterizer.Chart = it8 and Characterizer.Reference = FILE, where FILE is the maker's."
    )]
    [InlineData(
        "Give grey as --neutral D65=R,G,B, or a capture as --under LIGHT FILE.",
        "Give grey as the neutral, or a capture as a shot under a named light.",
        "Give grey as SpectralOptions.Neutral, or a capture as a ChartShot."
    )]
    [InlineData(
        "Give its order, if known, with --cfa (such as RGGB).",
        "Give its order, if known (such as RGGB).",
        "Give its order, if known, with RawFormat.ColorFilter (such as RGGB)."
    )]
    [InlineData(
        "Give readings with --under LIGHT FILE.",
        "Give readings as a shot under a named light.",
        "Give readings as a ChartShot."
    )]
    [InlineData("Confirm it with --photons or --energy.", "Confirm it.", "Confirm it.")]
    [InlineData(
        "Say which with --photons or --energy.",
        "Say which with a statement that it counts photons or a statement that it is energy.",
        "Say which with a statement that it counts photons or a statement that it is energy."
    )]
    [InlineData("Give --blue-floor -0.10.", "Give a blue floor of -0.10.", "Give a blue floor of -0.10.")]
    public void AMessageStillReadsAsASentence(string message, string plain, string forPrograms)
    {
        Assert.Equal(plain, Wording.Plain.Of(message));
        Assert.Equal(forPrograms, LibraryCall.Wording.Of(message));
    }

    [Theory]
    [InlineData("unit--black.dng and lens --flat.dng are alike.")]
    [InlineData("The column '--white' is not used.")]
    [InlineData("Export it as dcraw -4 -T -o 0 does.")]
    public void WhatOnlyLooksLikeOurFlagIsLeft(string message) => Assert.Equal(message, Wording.Plain.Of(message));

    /// <summary>What stands between quotation marks in the engine's code, with a 1 for each interpolation.</summary>
    private static IEnumerable<string> TextsWithFlags() =>
        Directory
            .EnumerateFiles(
                Path.Combine(Corpus.Repository, "src", "Characterize.Engine"),
                "*.cs",
                SearchOption.AllDirectories
            )
            .SelectMany(File.ReadLines)
            .Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal))
            .Select(line => Regex.Replace(line, @"(?<=\$"".*)\{[^{}""]*\}", "1"))
            .SelectMany(line => line.Split('"').Skip(1))
            .Where(text => Flag.IsMatch(text));
}
