"""Stays running, so that a picture costs no new process. libvips converts, and Pillow judges.

Each line of input is a request in JSON: make (look, then access; thumbnail; or decode), input and output.
Each is answered by a line of JSON: declined with the reason, or the upright width and height.
Whatever is declined goes to ImageMagick.
"""

import json
import sys


def serve(request):
    if request["make"] == "decode":
        from picture_look import decode
        return decode(request["input"], request["output"])
    from picture_look import PlainPicture
    with PlainPicture(request["input"], drawn_before=request["make"] == "access") as picture:
        transparent = False
        if request["make"] == "look":
            transparent = picture.draw(request["output"])
        else:
            from picture_vips import write_jpeg
            write_jpeg(picture, request["output"], small=request["make"] == "thumbnail")
        return {"width": picture.width, "height": picture.height, "transparent": transparent}


for line in sys.stdin:
    try:
        answer = serve(json.loads(line))
    except Exception as failure:
        answer = {"declined": f"{type(failure).__name__}: {failure}"}
    print(json.dumps(answer), flush=True)
