from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text


def label_boxes(figure):
    FigureCanvasAgg(figure).draw()
    texts = [*figure.texts, *(text for axes in figure.axes for text in axes.texts)]
    boxes = [Text.get_window_extent(text) for text in texts if text.get_text()]
    boxes += [axes.xaxis.label.get_window_extent() for axes in figure.axes if axes.axison]
    return boxes + [legend.get_window_extent() for legend in figure.legends]
