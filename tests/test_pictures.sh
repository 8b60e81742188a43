#!/usr/bin/env bash
# Picture formats, written by Netpbm's and libtiff's own tools.
. tests/support/tap.sh
make_samples
P=$SHARED/p
"$DIMI" correlate "$P" --no-report --quiet -o "$SHARED/plain"

# same TOLERANCE FIELD: the displacements are those measured from the PGM files.
same() {
    paste -d, "$2" "$SHARED/plain/field-02.csv" | awk -F, -v most="$1" '
        /^[0-9]/ { n++; if ($1 != $9 || ($3 - $11)^2 + ($4 - $12)^2 > most^2) exit 1 }
        END { exit n < 50 }'
}

# through TOLERANCE FILTER: converts each picture, and measures the results.
through() {
    local k
    echo "$2"
    for k in 0 1 2; do eval "$2" <"$P/$k.pgm" >"$k.picture" 2>/dev/null; done
    "$DIMI" correlate [012].picture --no-report --quiet -o out
    same "$1" out/field-02.csv
}

colour() { ppmtoppm; }
twelve_in_sixteen() { pamdepth 65535 | pamfunc -andmask=0xff | pamfunc -multiplier=16; }
recode() { pamtotiff -truecolor -color >plain.tif && tiffcp "$@" plain.tif coded.tif && cat coded.tif; }
as_float() {
    pamtopfm | tail -c $((176 * 144 * 4)) >raw
    raw2tiff -M -w 176 -l 144 -d float -c none raw float.tif
    tiffset -s 274 4 float.tif # PFM's rows run upwards
    cat float.tif
}
turned() { pamflip -r90 | pamtotiff >turned.tif && tiffset -s 274 6 turned.tif && cat turned.tif; }

pnm() {
    through 0 pnmtoplainpnm
    through 0 colour
    through 1e-5 'pamdepth 65535'
    through 0 pamtopam
    through 0 'colour | pamtopam'
}

png() {
    through 0 pamtopng
    through 0 'pnmtopng -interlace'
    through 0 'colour | pamtopng'
    through 0 "pnmtopng -alpha=$P/0.pgm"
    through 1e-5 'twelve_in_sixteen | pamtopng'
}

tiff() {
    through 0 'recode -c lzw:2'
    through 0 'recode -c zip -t -w 48 -l 64'
    through 0 'recode -B -r 7 -c packbits'
    through 0 'pamtotiff -miniswhite'
    through 0 'colour | pamtotiff -color'
    through 0 'colour | recode'
    through 0 'colour | recode -p separate'
    through 0 turned
    through 1e-5 'twelve_in_sixteen | recode -B -c lzw'
    through 1e-5 as_float
}

bmp_and_jpeg() {
    through 0 'ppmtobmp -bpp 8'
    through 0 'ppmtobmp -bpp 24'
    through 0 'ppmtobmp -os2 -bpp 8'
    through 0.05 'pnmtojpeg -quality 98'
    through 0.05 'colour | pnmtojpeg -quality 98 -progressive'
}

# spliced OFFSET BYTES: the JPEG on standard input, with printf's BYTES put in.
spliced() { cat >whole.jpg && head -c "$1" whole.jpg && printf '%b' "$2" && tail -c +$(($1 + 1)) whole.jpg; }
readonly EXIF='\xff\xe1\x00\x22Exif\0\0'
readonly RIGHT_TOP='MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0'
readonly UPSIDE_DOWN='II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x03\0\0\0\0\0\0\0'

a_jpeg_may_be_turned_or_padded() {
    through 0.05 "pamflip -r90 | pnmtojpeg -quality 98 | spliced 2 '$EXIF$RIGHT_TOP'"
    through 0.05 "pamflip -r180 | pnmtojpeg -quality 98 | spliced 2 '$EXIF$UPSIDE_DOWN'"
    through 0.05 'pnmtojpeg -quality 98 | spliced 20 padding'
    through 0.05 "pnmtojpeg -quality 98 -restart 1 | LC_ALL=C sed 's/\xff\xd3/\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00&/g'"
}

what_is_not_read_is_named() {
    local channels='\x01\x11\0\x02\x11\0\x03\x11\0\x04\x11\0'
    printf '%b' "\xff\xd8\xff\xc0\0\x14\x08\0\x08\0\x08\x04$channels\xff\xda\0\x08\x01\x01\0\0\x3f\0" >inks.jpg
    refuses 1 'inks.jpg: a CMYK JPEG' "$DIMI" correlate inks.jpg inks.jpg -o out
    pamstack -tupletype CMYK "$P"/[012].pgm "$P/0.pgm" >inks.pam
    refuses 1 'inks.pam: a PAM of type "CMYK"' "$DIMI" correlate inks.pam inks.pam -o out
}

a_damaged_jpeg_in_a_tiff_is_no_crack() {
    pamtotiff "$P/1.pgm" >plain.tif
    tiffcp -c jpeg:98 -r 48 plain.tif coded.tif
    "$DIMI" correlate "$P/0.pgm" coded.tif --no-report -o out
    printf '\377\331' | dd of=coded.tif bs=1 seek=3000 conv=notrunc 2>/dev/null
    refuses 1 'coded.tif: .*damaged' "$DIMI" correlate "$P/0.pgm" coded.tif -o out
}

pnm_pictures_may_follow_one_another() {
    local filter k
    for filter in cat pnmtoplainpnm 'pamdepth 65535' colour pamtopam; do
        for k in 0 1 2; do $filter <"$P/$k.pgm" && echo; done >stack.pnm
        "$DIMI" correlate stack.pnm --no-report -o out
        same 1e-5 out/field-02.csv
    done
    head -c -900 stack.pnm >short.pnm
    refuses 1 'short.pnm: .*truncated' "$DIMI" correlate short.pnm -o out
}

# A big-endian directory of 16 bits that describes one picture, and then the pixels of three.
an_imagej_stack_has_one_directory() {
    local k entry
    {
        printf 'MM\0*\0\0\0\10\0\10'
        for entry in 256:4:1:176 257:4:1:144 258:4:1:16 259:4:1:1 262:4:1:1 270:2:22:110 273:4:1:132 279:4:1:50688; do
            # shellcheck disable=SC2086 # the four numbers of an entry
            printf '%b' "$(printf %04x%04x%08x%08x ${entry//:/ } | sed 's/../\\x&/g')"
        done
        printf '\0\0\0\0ImageJ=1.54\nimages=3\n\0'
        for k in 0 1 2; do twelve_in_sixteen <"$P/$k.pgm" | tail -c 50688; done
    } >stack.tif
    "$DIMI" correlate stack.tif --no-report -o out
    same 1e-5 out/field-02.csv
    head -c -900 stack.tif >short.tif
    refuses 1 'short.tif: .*truncated' "$DIMI" correlate short.tif -o out
    head -c $((132 + 50688)) stack.tif >single.tif
    "$DIMI" correlate single.tif "$P/1.pgm" --no-report -o out | grep -q 'Measured 1 of 1'
}

the_pages_of_a_tiff_are_a_series() {
    local k
    for k in 0 1 2; do pamtotiff "$P/$k.pgm" >$k.tif; done
    tiffcp [012].tif stack.tif
    "$DIMI" correlate stack.tif --no-report -o out
    same 0 out/field-02.csv
}

# stack FILE NOTE PAGE...: a TIFF of those sample pictures; x is another channel's.
stack() {
    local file=$1 note=$2 k
    shift 2
    for k in 0 1 2; do pamtotiff "$P/$k.pgm" >$k.page; done
    pamflip -r180 "$P/0.pgm" | pamtotiff >x.page
    tiffcp "${@/%/.page}" "$file"
    tiffset -s 270 "$(printf '%b' "$note")" "$file"
}

# ome ORDER C Z T [DATA [UUID]]: the note of an OME-TIFF file.
ome() {
    echo "<?xml version=\"1.0\"?><OME UUID=\"urn:${6:-a}\"><Image><Pixels PhysicalSizeZ=\"9\"" \
        "DimensionOrder=\"$1\" SizeC=\"$2\" SizeZ='$3' SizeT=\"$4\">${5:-<TiffData/>}</Pixels></Image></OME>"
}

# two_steps PATTERN PICTURE...: they are the sample series, and we say that.
two_steps() {
    "$DIMI" correlate "${@:2}" --no-report -o out >said 2>&1
    grep -q 'Measured 2 of 2' said
    grep -q "$1" said
    same 0 out/field-02.csv
}

the_steps_of_a_hyperstack_are_its_frames() {
    local note k=0 place runs=
    for note in 'ImageJ=1.54f\nimages=6\nchannels=2\n'{frames=3,slices=3,} "$(ome XYCZT 2 1 3)" \
        "$(ome XYCTZ 2 3 1 '<TiffData IFD="0" PlaneCount="6"/>')"; do
        stack a.tif "$note" 0 x 1 x 2 x
        two_steps '2 channels, and channel 1 was used' a.tif
    done
    stack a.tif "$(ome XYTZC 2 1 3)" 0 1 2 x x x
    two_steps 'channel 1 was used' a.tif
    for place in 1:0 0:2 0:0 1:1 1:2 0:1; do
        runs+="<TiffData FirstC=\"${place%:*}\" FirstT=\"${place#*:}\" IFD=\"$((k++))\"></TiffData>"
    done
    stack a.tif "$(ome XYCZT 2 1 3 "$runs")" x 2 0 x x 1
    two_steps 'channel 1 was used' a.tif
}

channels_may_be_spread_over_files() {
    local c t runs=
    mkdir frames planes
    for t in 0 1 2; do
        stack frames/$t.tif 'ImageJ=1.54f\nimages=2\nchannels=2\nmode=composite' $t x
        for c in 0 1; do
            runs+="<TiffData FirstC=\"$c\" FirstT=\"$t\" IFD=\"0\"><UUID>urn:$c$t</UUID></TiffData>"
        done
    done
    two_steps 'channel 1 was used' frames
    refuses 1 '0.tif: its 2 pages are the channels of one picture' "$DIMI" correlate frames/0.tif -o out
    for t in 0 1 2; do
        stack planes/t${t}w0.tif "$(ome XYCZT 2 1 3 "$runs" 0$t)" $t
        stack planes/t${t}w1.tif "$(ome XYCZT 2 1 3 "$runs" 1$t)" x
    done
    two_steps 'channel 1 was used' planes
}

a_plain_series_may_have_any_note() {
    local note k
    for note in 'ImageJ=1.54f\nimages=3\nslices=3' 'ImageJ=1.54f\nimages=9\nframes=9' "$(ome XYCZT 1 1 1)"; do
        stack a.tif "$note" 0 1 2
        two_steps Measured a.tif
    done
    stack a.tif 'ImageJ=1.11a\nimages=3\nchannels=3\nhyperstack=true\nmode=grayscale' 0 1 2
    two_steps 'taken for steps' a.tif
    for k in 0 1 2; do colour <"$P/$k.pgm" | pamtotiff -truecolor -color >$k.tif; done
    tiffcp [012].tif a.tif
    for note in "$(ome XYCZT 3 1 3)" $'ImageJ=\nimages=9\nchannels=3\nframes=3'; do
        tiffset -s 270 "$note" a.tif
        two_steps Measured a.tif
    done
}

an_ambiguous_hyperstack_is_refused() {
    local note
    for note in 'ImageJ=1.54f\nimages=6\nslices=2\nframes=3' "$(ome XYZCT 1 2 3)"; do
        stack a.tif "$note" 0 x 1 x 2 x
        refuses 1 'a.tif: .*several slices and several frames' "$DIMI" correlate a.tif -o out
    done
    stack a.tif 'ImageJ=1.54f\nimages=6\nchannels=2\nframes=3' 0 1 2
    refuses 1 'a.tif: .*declares 6 pages.* has 3' "$DIMI" correlate a.tif -o out
}

every_truncated_format_is_refused() {
    local writer
    for writer in pamtopng pamtotiff ppmtobmp pnmtojpeg pnmtoplainpnm; do
        $writer "$P/1.pgm" >whole 2>/dev/null
        head -c $(($(wc -c <whole) * 2 / 3)) whole >short
        refuses 1 '^dimi: short: .*truncated' "$DIMI" correlate "$P/0.pgm" short -o out
    done
}

a_huge_header_is_refused_at_once() {
    printf 'P5 20000 20000 255 ' >huge.pgm
    pamtotiff "$P/0.pgm" >huge.tif
    tiffset -s 256 3000000 huge.tif
    ppmtobmp "$P/0.pgm" >huge.bmp 2>/dev/null
    printf '\377\377\377\017' | dd of=huge.bmp bs=1 seek=18 conv=notrunc 2>/dev/null
    local picture
    for picture in huge.*; do
        refuses 1 'past the limit of 250 megapixels' "$DIMI" correlate "$picture" "$picture" -o out
    done
}

a_folder_is_read_in_natural_order() {
    mkdir "l'été 1"
    cp "$P/0.pgm" "l'été 1/img 1.pgm"
    cp "$P/1.pgm" "l'été 1/img 2.pgm"
    cp "$P/2.pgm" "l'été 1/img 10.PGM"
    touch "l'été 1/notes.txt" "l'été 1/._img 1.pgm"
    "$DIMI" correlate "l'été 1" --no-report -o out 2>stderr
    same 0 out/field-02.csv
    absent 'out of order' stderr
    mv "l'été 1/img 10.PGM" "l'été 1/img 10.pgm"
    "$DIMI" correlate "l'été 1"/img*.pgm --no-report -o out 2>stderr
    grep -q 'out of order' stderr
}

run_tests pnm png tiff bmp_and_jpeg the_pages_of_a_tiff_are_a_series \
    every_truncated_format_is_refused a_huge_header_is_refused_at_once \
    a_folder_is_read_in_natural_order a_jpeg_may_be_turned_or_padded what_is_not_read_is_named \
    a_damaged_jpeg_in_a_tiff_is_no_crack pnm_pictures_may_follow_one_another \
    an_imagej_stack_has_one_directory the_steps_of_a_hyperstack_are_its_frames \
    channels_may_be_spread_over_files a_plain_series_may_have_any_note \
    an_ambiguous_hyperstack_is_refused
