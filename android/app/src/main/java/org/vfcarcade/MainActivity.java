package org.vfcarcade;

import android.app.Activity;
import android.net.wifi.WifiManager;
import android.os.Build;
import android.os.Bundle;
import android.view.KeyEvent;
import android.view.MotionEvent;
import android.view.View;
import android.widget.FrameLayout;
import android.window.OnBackInvokedDispatcher;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.util.Collections;
import org.vfcarcade.ebitenmobileview.Ebitenmobileview;
import org.vfcarcade.mobile.EbitenView;
import org.vfcarcade.mobile.Mobile;
import org.vfcarcade.mobile.Networks;

/** Shows the Go package games/mobile, and gives it what only Java can reach. */
public final class MainActivity extends Activity {
    private EbitenView view;
    private WifiManager.MulticastLock multicast; // null with no Wi-Fi hardware

    @Override
    protected void onCreate(Bundle state) {
        super.onCreate(state);
        view = new EbitenView(this);
        FrameLayout frame = new FrameLayout(this);
        frame.setFitsSystemWindows(true); // clear of the camera's cutout
        frame.setKeepScreenOn(true);
        frame.addView(view);
        setContentView(frame);
        Mobile.start(getFilesDir().getPath(), new DeviceNetworks());

        WifiManager wifi = getApplicationContext().getSystemService(WifiManager.class);
        if (wifi != null) {
            multicast = wifi.createMulticastLock("vfc-arcade");
        }
        if (Build.VERSION.SDK_INT >= 36) { // Back is no longer a key there.
            getOnBackInvokedDispatcher().registerOnBackInvokedCallback(
                    OnBackInvokedDispatcher.PRIORITY_DEFAULT, () -> Mobile.back());
        }
    }

    /**
     * Ebitengine ignores a cancel, which would leave its fingers held. They are lifted after the
     * view has seen the event, since it takes all pointers but one for moves, and puts them down.
     */
    @Override
    public boolean dispatchTouchEvent(MotionEvent event) {
        boolean handled = super.dispatchTouchEvent(event);
        if (event.getActionMasked() == MotionEvent.ACTION_CANCEL) {
            for (int i = 0; i < event.getPointerCount(); i++) {
                int pointer = event.getPointerId(i);
                Ebitenmobileview.updateTouchesOnAndroid(MotionEvent.ACTION_UP, pointer, 0, 0);
            }
        }
        return handled;
    }

    @Override
    public boolean dispatchKeyEvent(KeyEvent event) {
        switch (event.getKeyCode()) {
            case KeyEvent.KEYCODE_BACK:
                if (event.getAction() == KeyEvent.ACTION_UP && !event.isCanceled()) {
                    Mobile.back();
                }
                return true;
            case KeyEvent.KEYCODE_VOLUME_UP:
            case KeyEvent.KEYCODE_VOLUME_DOWN:
                return false; // The view would swallow them.
            default:
                return super.dispatchKeyEvent(event);
        }
    }

    @Override
    protected void onResume() {
        super.onResume();
        if (multicast != null) {
            multicast.acquire();
        }
        view.resumeGame();
    }

    @Override
    protected void onPause() {
        view.suspendGame();
        if (multicast != null) {
            multicast.release();
        }
        super.onPause();
    }

    @Override
    public void onWindowFocusChanged(boolean focused) {
        super.onWindowFocusChanged(focused);
        if (focused) {
            getWindow().getDecorView().setSystemUiVisibility(View.SYSTEM_UI_FLAG_IMMERSIVE_STICKY
                    | View.SYSTEM_UI_FLAG_FULLSCREEN | View.SYSTEM_UI_FLAG_HIDE_NAVIGATION);
        }
    }

    private static final class DeviceNetworks implements Networks {
        @Override
        public String addresses() throws Exception {
            StringBuilder lines = new StringBuilder();
            for (NetworkInterface adapter : Collections.list(NetworkInterface.getNetworkInterfaces())) {
                if (!adapter.isUp() || adapter.isLoopback()) {
                    continue;
                }
                for (InterfaceAddress address : adapter.getInterfaceAddresses()) {
                    lines.append(adapter.getName() + " " + adapter.getIndex() + " "
                            + address.getAddress().getHostAddress() + " " + address.getNetworkPrefixLength() + "\n");
                }
            }
            return lines.toString();
        }
    }
}
